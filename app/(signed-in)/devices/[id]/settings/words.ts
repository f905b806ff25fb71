import type { Amount, Setting } from '@/lib/api/settings';
import type { PointValue } from '@/lib/profiles/types';

/** With no grouping of digits, so that a number reads as it is typed. */
export function amountInWords({ value, unit, text }: Amount): string {
  if (value === null) return '—';
  return text ?? (unit ? `${value}\u00a0${unit}` : String(value));
}

export function inWords(setting: Setting, value: PointValue | null): string {
  const code = setting.kind === 'code' ? setting.codes.find((choice) => choice.value === value) : undefined;
  return amountInWords({ value, unit: setting.unit, text: code?.label ?? null });
}
