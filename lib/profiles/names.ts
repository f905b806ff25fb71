// An administrator's names for programmable inputs, outputs and sensors.
import type { Point, Profile } from './types';

export type PointNames = Readonly<Record<string, string>>;

/** "Input 3 shutdown" becomes "Day tank leak shutdown". */
export function labelOf({ label, nameable }: Pick<Point, 'label' | 'nameable'>, names: PointNames): string {
  const name = nameable && names[nameable.id];
  // A function, or `$&` in the name would be read as a pattern.
  return name ? label.replace(nameable.text, () => name) : label;
}

export const nameablesOf = ({ points }: Profile) => [
  ...new Map(points.flatMap(({ nameable }) => (nameable ? [[nameable.id, nameable] as const] : []))).values(),
];
