import type { RuleInput, StoredRule } from '../api/rules';
import type { EngineState } from '../profiles/roles';
import type { Profile } from '../profiles/types';
import { layoutOf } from '../readings/layout';
import type { Reading } from '../readings/types';

/** `undecided` neither raises nor clears, and starts the delay again. */
type Verdict = 'broken' | 'kept' | 'undecided';

const ENGINE = {
  running: { applies: 'running', ends: 'stopped' },
  atRest: { applies: 'stopped', ends: 'running' },
} as const;

/** 12.2 + 0.4 must equal a reading of 12.6. */
const rounded = (value: number) => Math.round(value * 1e6) / 1e6;

export function judge(rule: RuleInput, { value, quality }: Reading, engine: EngineState): Verdict {
  if (rule.during !== 'always') {
    const { applies, ends } = ENGINE[rule.during];
    if (engine !== applies) return engine === ends ? 'kept' : 'undecided';
  }
  if (quality !== 'good') return 'undecided';
  if (rule.comparison === 'is') return value === rule.value ? 'broken' : 'kept';
  if (typeof value !== 'number' || typeof rule.value !== 'number') return 'undecided';
  const beyond = rounded(rule.comparison === 'above' ? value - rule.value : rule.value - value);
  if (beyond > 0) return 'broken';
  return beyond <= -rule.deadband ? 'kept' : 'undecided';
}

export const pointOf = (profile: Profile, key: string) => profile.points[layoutOf(profile).indexOfKey.get(key) ?? -1];

export const isOutdated = ({ model, point, unit }: StoredRule, profile: Profile) =>
  model !== profile.modelId || pointOf(profile, point)?.unit !== unit;
