import type { PointInfo } from '@/lib/api/state';
import { matchesSearch } from '@/lib/search';
import { canPlot, mainPointsOf } from './views';

/** The points that can be plotted and match a search: the few that matter, then the rest in the model's groups. */
export function groupPoints(points: PointInfo[], search: string) {
  const matches = (point: PointInfo) => matchesSearch(search, point.label, point.group, point.key, point.unit ?? '');
  const engine = points.filter(({ role }) => role?.startsWith('engine.'));
  const main = new Set([...mainPointsOf(points), ...engine].filter(canPlot));
  const groups = new Map<string, PointInfo[]>();
  for (const point of points) {
    if (!main.has(point) && canPlot(point) && matches(point)) {
      groups.set(point.group, [...(groups.get(point.group) ?? []), point]);
    }
  }
  return { main: [...main].filter(matches), groups: [...groups] };
}
