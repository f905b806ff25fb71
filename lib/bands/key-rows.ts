// The few readings that matter, picked by role so that every model looks the same.
import type { PointState } from '../api/state';
import { SOURCE_IDS } from '../profiles/roles';

const SUBJECTS = [...SOURCE_IDS, 'load', 'engine'] as const;
export type Subject = (typeof SUBJECTS)[number];

/** The ends of each row's roles: one, or one a phase. */
const ELECTRICAL = {
  voltage: ['voltage.l1l2', 'voltage.l2l3', 'voltage.l3l1'],
  current: ['current.l1', 'current.l2', 'current.l3'],
  frequency: ['frequency'],
  activePower: ['power.active'],
  apparentPower: ['power.apparent'],
  percentPower: ['power.percent'],
};
const ENGINE = {
  battery: ['battery'],
  coolant: ['coolant'],
  oilPressure: ['oilPressure'],
  fuelLevel: ['fuelLevel'],
  speed: ['speed'],
  runHours: ['runHours'],
  starts: ['starts'],
  hoursToService: ['hoursToService'],
};
export type Quantity = keyof typeof ELECTRICAL | keyof typeof ENGINE;

export interface KeyRow {
  subject: Subject;
  quantity: Quantity;
  points: PointState[];
}

export function keyGroupsOf(points: PointState[]): { subject: Subject; rows: KeyRow[] }[] {
  const byRole = new Map(points.map((point) => [point.role, point]));
  return SUBJECTS.flatMap((subject) => {
    const wanted = Object.entries(subject === 'engine' ? ENGINE : ELECTRICAL) as [Quantity, string[]][];
    const rows = wanted
      .map(([quantity, ends]) => ({
        subject,
        quantity,
        points: ends.flatMap((end) => byRole.get(`${subject}.${end}`) ?? []),
      }))
      .filter((row) => row.points.length > 0)
      .filter(({ quantity }) => quantity !== 'apparentPower' || !byRole.has(`${subject}.power.active`));
    return rows.length > 0 ? [{ subject, rows }] : [];
  });
}

/** The highest of a row's values, stale ones included. Zero if it has none. */
export const highestOf = ({ points }: KeyRow) =>
  Math.max(0, ...points.map(({ value }) => (typeof value === 'number' ? value : 0)));
