import { z } from 'zod';
import { SEVERITIES } from '../profiles/roles';
import { COMPARISONS, DURING } from '../rules/kinds';
import { id, instant, line } from './common';

const LARGEST = 1e12;

const fields = {
  name: line(200),
  /** The key of one of the device's points. */
  point: line(200),
  /** `above` and `below` are for a number, `is` for a bit or a code. */
  comparison: z.enum(COMPARISONS),
  /** A limit in the point's unit, a boolean for a bit, or a code's value. */
  value: z.union([z.number().min(-LARGEST).max(LARGEST), z.boolean(), line(200)], {
    error: 'must be a number, or a value of a bit or code',
  }),
  /** How far back inside the limit the reading must come before the alarm clears. */
  deadband: z.number().min(0).max(LARGEST),
  delaySeconds: z.number().int().min(0).max(86_400),
  during: z.enum(DURING),
  severity: z.enum(SEVERITIES),
  enabled: z.boolean(),
};

export const ruleInputSchema = z.strictObject({
  ...fields,
  deadband: fields.deadband.default(0),
  delaySeconds: fields.delaySeconds.default(5),
  during: fields.during.default('always'),
  severity: fields.severity.default('warning'),
  enabled: fields.enabled.default(true),
});
export type RuleInput = z.output<typeof ruleInputSchema>;

export const rulePatchSchema = z.strictObject(fields).partial();
export type RulePatch = z.infer<typeof rulePatchSchema>;

export const ruleSchema = z.object({
  id,
  deviceId: id,
  ...fields,
  /** The model and the unit that `value` was written for. */
  model: z.string(),
  unit: z.string().nullable(),
  /** One of those has changed since, so it is not judged until its `value` is saved again. */
  outdated: z.boolean(),
  changedAt: instant,
});
export type Rule = z.infer<typeof ruleSchema>;
export type StoredRule = Omit<Rule, 'outdated'>;

export const ruleParams = z.object({ id, ruleId: id });
