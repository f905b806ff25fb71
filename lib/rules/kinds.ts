// The words and limits that the server and the screens share.

export const COMPARISONS = ['above', 'below', 'is'] as const;

/** The state of the engine in which a rule is judged. */
export const DURING = ['always', 'running', 'atRest'] as const;

export const MOST_RULES_A_DEVICE = 100;

/** The point key of a rule's alarm. */
export const alarmPointOf = (ruleId: string) => `rule.${ruleId}`;

/** Null for a date or a time, which no limit fits. Of the computed points only durations have a unit. */
export function valueTypeOf({ kind, unit }: { kind: string; unit: string | null }) {
  if (kind === 'bit' || kind === 'code') return kind;
  return kind === 'number' || unit !== null ? 'number' : null;
}
