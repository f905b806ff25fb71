import type { PointInfo } from '@/lib/api/state';
import { SOURCE_IDS, type Role, type SourceId } from '@/lib/profiles/roles';

export interface View {
  name: 'voltage' | 'frequency' | 'load' | 'battery' | 'engine';
  /** In two units at most, because a chart has two axes. */
  points: PointInfo[];
}

type Meter = SourceId | 'load';

/** The trends worth a glance, of those that the model can give. */
export function viewsOf(points: PointInfo[]): View[] {
  const all = (...roles: Role[]) => roles.flatMap((role) => points.filter((point) => point.role === role));
  const first = (...roles: Role[]) => all(...roles).slice(0, 1);
  const powerAt = (meter: Meter) => first(`${meter}.power.active`, `${meter}.power.apparent`);
  const loadAt = (meter: Meter) => [
    ...powerAt(meter),
    ...all(`${meter}.current.l1`, `${meter}.current.l2`, `${meter}.current.l3`),
  ];
  // With no meter of its own, the load is whatever its sources give.
  const shares = SOURCE_IDS.flatMap(powerAt);
  const loads = [loadAt('load'), shares.length > 1 ? shares : [], ...SOURCE_IDS.map(loadAt)];

  const views: View[] = [
    { name: 'voltage', points: SOURCE_IDS.flatMap((id) => first(`${id}.voltage.l1l2`, `${id}.voltage.l1n`)) },
    { name: 'frequency', points: SOURCE_IDS.flatMap((id) => first(`${id}.frequency`)) },
    { name: 'load', points: loads.find((found) => found.length > 0) ?? [] },
    { name: 'battery', points: all('engine.battery', 'engine.charger') },
    {
      name: 'engine',
      points: all('engine.coolant', 'engine.oilPressure', 'engine.speed', 'engine.fuelLevel').slice(0, 2),
    },
  ];
  return views.filter((view) => view.points.length > 0);
}
