// Readings in the shape that the API and the command line print.
import type { PointInfo, State } from '../api/state';
import type { Point } from '../profiles/types';
import { decimalsOf, HOURS_DECIMALS } from './decode';
import { perProfile } from './layout';
import { plantOf } from './plant';
import type { Readings } from './types';

export function pointInfoOf(point: Point): PointInfo {
  const { key, label, group, kind, unit, role, source } = point;
  const severity = (point.kind === 'bit' && point.alarm?.severity) || null;
  const info: PointInfo = { key, label, group, kind, unit, severity };
  if (role) info.role = role;
  if (point.help) info.help = point.help;
  if (point.inferred) info.inferred = point.inferred;
  if ('setting' in point && point.setting) info.isSetting = true;
  if (point.kind === 'number') info.decimals = decimalsOf(point.scale);
  if (point.kind === 'computed' && point.join === 'hours') info.decimals = HOURS_DECIMALS;
  if (point.kind === 'code') info.codes = point.codes.map((code) => ({ value: code.value, label: code.label }));
  if (source) info.source = source;
  return info;
}

const infosOf = perProfile(({ points }) => points.map(pointInfoOf));

export const stateOf = (readings: Readings): State => ({
  ...plantOf(readings),
  points: infosOf(readings.profile).map((info, index) => ({
    ...info,
    value: readings.valueAt(index),
    quality: readings.qualityAt(index),
  })),
});
