import type { StoredRule } from '../api/rules';
import { labelOf, type PointNames } from '../profiles/names';
import type { Point } from '../profiles/types';

const DURING = { always: '', running: ' while the engine ran', atRest: ' with the engine at rest' };

function stateOf({ comparison, value, unit }: StoredRule, point: Point): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return `${comparison} ${Number(value.toFixed(3))}${unit ? ` ${unit}` : ''}`;
  const code = point.kind === 'code' ? point.codes.find((each) => each.value === value) : undefined;
  return `"${code?.label ?? value}"`;
}

/** The alarm keeps this, so that it still explains itself once the rule is edited or gone. */
export function adviceOf(rule: StoredRule, point: Point, names: PointNames): string {
  const lasting = rule.delaySeconds > 0 ? ` for ${rule.delaySeconds} s` : '';
  return `${labelOf(point, names)} was ${stateOf(rule, point)}${lasting}${DURING[rule.during]}.`;
}
