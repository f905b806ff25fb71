// A profile's settings, and their values as read.
import type { Setting, SettingValue } from '../api/settings';
import type { CodePoint, NumberPoint, Profile } from '../profiles/types';
import { perProfile } from '../readings/layout';
import type { Readings } from '../readings/types';

type SettingPoint = (NumberPoint | CodePoint) & { setting: object };

/** The clock's registers can be written like settings, but they run by themselves. */
export const clockKeysOf = perProfile(
  ({ points, commands }) =>
    new Set([
      ...points.flatMap((point) => (point.kind === 'computed' && point.role === 'controller.clock' ? point.from : [])),
      ...commands.flatMap((command) => ('clock' in command ? Object.values(command.clock.parts) : [])),
    ]),
);

/** By index in `profile.points`. */
export const settingPointsOf = perProfile((profile: Profile) => {
  const settings = new Map<number, SettingPoint>();
  profile.points.forEach((point, index) => {
    if ('setting' in point && point.setting && !clockKeysOf(profile).has(point.key)) {
      settings.set(index, point as SettingPoint);
    }
  });
  return settings;
});

function valueOf(readings: Readings, index: number, point: SettingPoint): SettingValue {
  const { key, label, group, unit } = point;
  const value = readings.valueAt(index);
  const text = point.kind === 'code' ? (point.codes.find((code) => code.value === value)?.label ?? null) : null;
  return { key, label, group, value, unit, text, quality: readings.qualityAt(index) };
}

export const settingValuesOf = (readings: Readings): SettingValue[] =>
  [...settingPointsOf(readings.profile)].map(([index, point]) => valueOf(readings, index, point));

export const describeSettings = (readings: Readings): Setting[] =>
  [...settingPointsOf(readings.profile)].map(([index, point]) => {
    const common = {
      ...valueOf(readings, index, point),
      writable: point.setting.writable,
      default: point.setting.default,
      help: point.help ?? null,
      inferred: point.inferred ?? null,
    };
    return point.kind === 'number'
      ? { ...common, kind: 'number', min: point.setting.min, max: point.setting.max, step: point.scale }
      : { ...common, kind: 'code', codes: point.codes.map(({ value, label }) => ({ value, label })) };
  });
