import type { PointInfo } from '@/lib/api/state';
import { SOURCE_IDS, type Role } from '@/lib/profiles/roles';

export interface View {
  name: 'voltage' | 'frequency' | 'load' | 'battery' | 'engine';
  /** In two units at most, because a chart has two axes. */
  points: PointInfo[];
}

const LOAD_METERS = ['load', 'generator', 'generator2'] as const;

/** The trends worth a glance, of those that the model can give. */
export function viewsOf(points: PointInfo[]): View[] {
  const all = (...roles: Role[]) => roles.flatMap((role) => points.filter((point) => point.role === role));
  const first = (...roles: Role[]) => all(...roles).slice(0, 1);
  const loadAt = (meter: (typeof LOAD_METERS)[number]) => [
    ...first(`${meter}.power.active`, `${meter}.power.apparent`),
    ...all(`${meter}.current.l1`, `${meter}.current.l2`, `${meter}.current.l3`),
  ];

  const views: View[] = [
    { name: 'voltage', points: SOURCE_IDS.flatMap((id) => first(`${id}.voltage.l1l2`, `${id}.voltage.l1n`)) },
    { name: 'frequency', points: SOURCE_IDS.flatMap((id) => first(`${id}.frequency`)) },
    { name: 'load', points: LOAD_METERS.map(loadAt).find((found) => found.length > 0) ?? [] },
    { name: 'battery', points: all('engine.battery', 'engine.charger') },
    {
      name: 'engine',
      points: all('engine.coolant', 'engine.oilPressure', 'engine.speed', 'engine.fuelLevel').slice(0, 2),
    },
  ];
  return views.filter((view) => view.points.length > 0);
}
