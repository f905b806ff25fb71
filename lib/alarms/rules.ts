import type { AlarmSpec, Point, Profile } from '../profiles/types';
import { keysOf } from '../readings/conditions';

export interface AlarmRule extends AlarmSpec {
  /** The bit's position in the profile. */
  index: number;
  key: string;
  label: string;
  nameable: Point['nameable'];
}

export interface AlarmRules {
  byKey: ReadonlyMap<string, AlarmRule>;
  /** Narrowest first, so that "common shutdown" can explain "common alarm". */
  summaries: readonly AlarmRule[];
  /** By point index, the rules that read that point. */
  readers: readonly (readonly AlarmRule[] | undefined)[];
}

function buildRules({ points }: Profile): AlarmRules {
  const rules = points.flatMap((point, index): AlarmRule[] =>
    point.kind === 'bit' && point.alarm
      ? [{ ...point.alarm, index, key: point.key, label: point.label, nameable: point.nameable }]
      : [],
  );
  const readers = new Map<string, AlarmRule[]>();
  for (const rule of rules) {
    for (const key of [rule.key, ...(rule.onlyWhen ? keysOf(rule.onlyWhen) : [])]) {
      readers.set(key, [...(readers.get(key) ?? []), rule]);
    }
  }
  const breadth = ({ summarises }: AlarmRule) => summarises?.length ?? 0;
  return {
    byKey: new Map(rules.map((rule) => [rule.key, rule])),
    summaries: rules.filter(({ summarises }) => summarises).sort((a, b) => breadth(a) - breadth(b)),
    readers: points.map(({ key }) => readers.get(key)),
  };
}

const rulesByProfile = new WeakMap<Profile, AlarmRules>();

export function rulesOf(profile: Profile): AlarmRules {
  const rules = rulesByProfile.get(profile) ?? buildRules(profile);
  rulesByProfile.set(profile, rules);
  return rules;
}
