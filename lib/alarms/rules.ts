import type { AlarmSpec, Point, Profile } from '../profiles/types';
import { keysOf } from '../readings/conditions';

export interface AlarmRule extends AlarmSpec {
  /** The bit's position in the profile. */
  index: number;
  key: string;
  label: string;
  nameable: Point['nameable'];
  /** The indexes of the alarm bits in its register, or in its table of single bits. */
  block: readonly number[];
}

interface AlarmRules {
  byKey: ReadonlyMap<string, AlarmRule>;
  /** Narrowest first, so that "common shutdown" can explain "common alarm". */
  summaries: readonly AlarmRule[];
  /** By point index, the rules that read that point. */
  readers: readonly (readonly AlarmRule[] | undefined)[];
}

function buildRules({ points }: Profile): AlarmRules {
  const blocks = new Map<string, number[]>();
  const rules = points.flatMap((point, index): AlarmRule[] => {
    if (point.kind !== 'bit' || !point.alarm) return [];
    const { key, label, nameable, source } = point;
    const place = source.bit === undefined ? source.table : `${source.table} ${source.address}`;
    const block = blocks.get(place) ?? [];
    block.push(index);
    blocks.set(place, block);
    return [{ ...point.alarm, index, key, label, nameable, block }];
  });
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
