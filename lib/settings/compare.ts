import type { Amount, Comparison, SettingsSet, SettingValue } from '../api/settings';

type Row = Comparison['rows'][number];

export const sameAmount = (a: Omit<Amount, 'text'>, b: Omit<Amount, 'text'>) =>
  a.value === b.value && a.unit === b.unit;

export const amountOf = ({ value, unit, text }: Amount): Amount => ({ value, unit, text });

const sideOf = (setting?: SettingValue) => (setting ? { ...amountOf(setting), quality: setting.quality } : null);

function verdictOn(left: Row['left'], right: Row['right']): Row['verdict'] {
  if (!left || !right) return 'different';
  if (left.quality !== 'good' || right.quality !== 'good') return 'unknown';
  return sameAmount(left, right) ? 'same' : 'different';
}

/** Matches by key, so two models can be compared in what they share. */
export function compareSettings(
  { settings: lefts, ...left }: SettingsSet,
  { settings: rights, ...right }: SettingsSet,
): Comparison {
  const find = (settings: SettingValue[], key: string) => settings.find((setting) => setting.key === key);
  const rows = [...lefts, ...rights.filter(({ key }) => !find(lefts, key))].map(({ key, label, group }) => {
    const sides = { left: sideOf(find(lefts, key)), right: sideOf(find(rights, key)) };
    return { key, label, group, ...sides, verdict: verdictOn(sides.left, sides.right) };
  });
  return { left, right, rows };
}
