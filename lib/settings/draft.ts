// What a user has typed, held against what the controller has now.
import type { Setting } from '../api/settings';
import type { PointValue } from '../profiles/types';
import { checkValue, type ValueFault } from './check';

/** By key. `began` is the controller's value when the typing began. */
export type Draft = Record<string, { text: string; began: PointValue | null }>;

export interface Edit {
  setting: Setting;
  wanted: PointValue;
  began: PointValue | null;
  fault: ValueFault | { reason: 'ambiguous' } | null;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
/** A thousand to some and one to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

function judge(setting: Setting, text: string): Pick<Edit, 'wanted' | 'fault'> {
  if (setting.kind === 'code') return { wanted: text, fault: checkValue(setting, text) };
  const plain = text.normalize('NFKC').trim().replace(',', '.').replace('−', '-');
  if (setting.step >= 0.01 && AMBIGUOUS.test(plain)) return { wanted: text, fault: { reason: 'ambiguous' } };
  const wanted = DECIMAL.test(plain) ? Number(plain) : text;
  return { wanted, fault: checkValue(setting, wanted) };
}

/** What would change, in the form's order. */
export const editsOf = (settings: readonly Setting[], draft: Draft): Edit[] =>
  settings.flatMap((setting) => {
    const typed = draft[setting.key];
    if (!typed) return [];
    const edit = { setting, began: typed.began, ...judge(setting, typed.text) };
    return edit.wanted === setting.value ? [] : [edit];
  });
