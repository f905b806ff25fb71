import type { Condition, Point, PointSource, Profile, Table } from '@/lib/profiles/types';
import { blocks, code, escaped, section, table } from './markdown';

const TABLE_NAMES: Record<Table, string> = { coil: 'Coil', discrete: 'DI', input: 'IR', holding: 'HR' };

export const isSetting = (point: Point) => 'setting' in point && point.setting !== undefined;

export const addressText = ({ table, address, bit, count = 1 }: PointSource) =>
  `${TABLE_NAMES[table]} ${address}${bit === undefined ? '' : `.${bit}`}${count > 1 ? `–${address + count - 1}` : ''}`;

function conditionText(condition: Condition): string {
  if ('all' in condition) return `(${condition.all.map(conditionText).join(' and ')})`;
  if ('any' in condition) return `(${condition.any.map(conditionText).join(' or ')})`;
  if ('not' in condition) return `not (${conditionText(condition.not)})`;
  const point = code(condition.point);
  if ('above' in condition) return `${point} is above ${condition.above}`;
  if ('in' in condition) return `${point} is ${condition.in.join(' or ')}`;
  return `${point} is ${condition.is === true ? 'on' : condition.is === false ? 'off' : condition.is}`;
}

/** What the registers hold: scale, unit, range and default, or the codes. */
export function valueText(point: Point): string {
  if (point.kind === 'bit') return point.alarm ? `Alarm: ${point.alarm.severity}` : 'On or off';
  if (point.kind === 'computed') return `Joined from ${point.from.map(code).join(', ')}`;
  if (point.kind === 'code') {
    const marked = (value: string) => (value === point.setting?.default ? ' (default)' : '');
    return point.codes.map(({ raw, value, label }) => `${raw}: ${escaped(label)}${marked(value)}`).join('; ');
  }
  const { encoding, scale, unit, setting, absent = [], faulty = [] } = point;
  const suffix = unit ? ` ${unit}` : '';
  const parts = [
    `${encoding} × ${scale}${suffix}`,
    setting && `${setting.min} to ${setting.max}${suffix}`,
    setting?.default != null && `default ${setting.default}`,
    absent.length > 0 && `absent at ${absent.join(', ')}`,
    faulty.length > 0 && `faulty at ${faulty.join(', ')}`,
  ];
  return parts.filter(Boolean).join('; ');
}

function notes(point: Point): string {
  const parts = [
    'setting' in point && point.setting?.writable === false && 'Read only.',
    point.help && escaped(point.help),
    point.meaningfulWhen && `Only when ${conditionText(point.meaningfulWhen)}.`,
    point.inferred && '[Inferred](#what-is-inferred).',
  ];
  return parts.filter(Boolean).join(' ');
}

/** A table for each group. */
export function pointTables(points: Profile['points']): string {
  const row = (point: Point) => [
    point.source ? addressText(point.source) : '',
    code(point.key),
    escaped(point.label),
    valueText(point),
    notes(point),
  ];
  const groups = [...new Set(points.map(({ group }) => group))];
  return blocks(
    ...groups.map((name) =>
      section(
        `### ${name}`,
        table(['Address', 'Key', 'Name', 'Value', 'Notes'], points.filter(({ group }) => group === name).map(row)),
      ),
    ),
  );
}
