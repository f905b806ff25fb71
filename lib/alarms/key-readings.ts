import type { KeyReading } from '../api/alarms';
import { labelOf, type PointNames } from '../profiles/names';
import { type Role, SOURCE_IDS } from '../profiles/roles';
import { layoutOf, perProfile } from '../readings/layout';
import type { Readings } from '../readings/types';

/** Each takes the first of its roles that the model has. */
const CHOICES: Role[][] = [
  ...SOURCE_IDS.flatMap((id): Role[][] => [[`${id}.voltage.l1l2`, `${id}.voltage.l1n`], [`${id}.frequency`]]),
  ['load.power.active', 'generator.power.active', 'load.power.apparent', 'load.current.l1', 'generator.current.l1'],
  ...(['speed', 'battery', 'coolant', 'oilPressure', 'fuelLevel'] as const).map((name): Role[] => [`engine.${name}`]),
];

const indexesOf = perProfile((profile) =>
  CHOICES.flatMap((roles) => roles.flatMap((role) => layoutOf(profile).indexOfRole.get(role) ?? []).slice(0, 1)),
);

/** The few numbers that say what state the plant was in. Any that is not good is left out. */
export const keyReadingsOf = (readings: Readings, names: PointNames): KeyReading[] =>
  indexesOf(readings.profile).flatMap((index) => {
    const [point, value] = [readings.profile.points[index], readings.valueAt(index)];
    const isGood = point && typeof value === 'number' && readings.qualityAt(index) === 'good';
    return isGood ? [{ label: labelOf(point, names), value, unit: point.unit }] : [];
  });
