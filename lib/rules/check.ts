import type { RuleInput } from '../api/rules';
import { GenDeckError } from '../errors';
import type { Point, Profile } from '../profiles/types';
import { pointOf } from './judge';
import { valueTypeOf } from './kinds';

const invalid = (field: keyof RuleInput, why: string) =>
  new GenDeckError('invalid_input', `${field} ${why}`, { field });

function checkValue({ comparison, value, deadband }: RuleInput, point: Point): void {
  if (valueTypeOf(point) === 'number') {
    if (comparison === 'is') throw invalid('comparison', `must be above or below: "${point.label}" is a number.`);
    if (typeof value !== 'number') throw invalid('value', 'must be a number.');
    return;
  }
  if (comparison !== 'is') throw invalid('comparison', `must be "is": "${point.label}" is not a number.`);
  if (deadband !== 0) throw invalid('deadband', `must be 0: "${point.label}" is not a number.`);
  const values = point.kind === 'code' ? point.codes.map((code) => code.value) : [true, false];
  if (!values.some((known) => known === value)) throw invalid('value', `must be one of: ${values.join(', ')}.`);
}

/** Gives the rule's point, or throws if the rule could never be judged on this profile. */
export function checkRule(rule: RuleInput, profile: Profile): Point {
  const point = pointOf(profile, rule.point);
  if (!point) throw invalid('point', `must be one of this device's points, and "${rule.point}" is not.`);
  if (!valueTypeOf(point)) throw invalid('point', `must be a number, a bit or a code, and "${point.label}" is not.`);
  if (rule.during !== 'always' && profile.engine.length === 0)
    throw invalid('during', 'must be always: this model does not say whether the engine runs.');
  checkValue(rule, point);
  return point;
}
