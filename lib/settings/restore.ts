import type { Restorable, RestorePlan, Setting } from '../api/settings';
import { GenDeckError } from '../errors';
import type { Readings } from '../readings/types';
import { checkValue } from './check';
import { sameAmount } from './compare';
import { clockKeysOf, describeSettings } from './describe';

type Saved = Restorable['settings'][number];
type Objection = [reason: RestorePlan['leftOut'][number]['reason'], words: string];

function objectionTo(saved: Saved, setting: Setting): Objection | null {
  if (saved.quality !== 'good' || saved.value === null) return ['notRead', 'had no good reading when it was saved'];
  if (saved.unit !== setting.unit) {
    const inUnit = (unit: string | null) => (unit ? `in ${unit}` : 'without a unit');
    return ['otherUnit', `was saved ${inUnit(saved.unit)}, but this controller counts it ${inUnit(setting.unit)}`];
  }
  const fault = checkValue(setting, saved.value);
  return fault && [fault.reason === 'readOnly' ? 'readOnly' : 'notAllowed', fault.message];
}

/** What to write so that a device has the saved settings. Nothing is converted or rounded to make it fit. */
export function planRestore(source: Restorable, readings: Readings): RestorePlan {
  const { profile } = readings;
  if (source.model !== profile.modelId) {
    const [from, to] = [source.model.toUpperCase(), profile.modelId.toUpperCase()];
    const message = `These settings are from the model ${from}, and this device is ${to}. Restore them to the same model.`;
    throw new GenDeckError('wrong_model', message);
  }
  const plan: RestorePlan = { values: {}, unchanged: [], leftOut: [] };
  const leaveOut = (key: string, label: string, [reason, words]: Objection) =>
    plan.leftOut.push({ key, reason, message: `${label} ${words}.` });

  const unmatched = new Map(source.settings.map((saved) => [saved.key, saved]));
  for (const setting of describeSettings(readings)) {
    const { key, label } = setting;
    const saved = unmatched.get(key);
    unmatched.delete(key);
    if (!saved) {
      if (setting.writable) leaveOut(key, label, ['missing', 'is not among the saved settings']);
    } else if (saved.quality === 'good' && setting.quality === 'good' && sameAmount(saved, setting)) {
      plan.unchanged.push(key);
    } else {
      const objection = objectionTo(saved, setting);
      if (objection) leaveOut(key, label, objection);
      else if (saved.value !== null) plan.values[key] = saved.value;
    }
  }
  for (const key of unmatched.keys()) {
    const isClock = clockKeysOf(profile).has(key);
    leaveOut(
      key,
      key,
      isClock ? ['clock', 'is part of the running clock'] : ['unknown', 'is no setting of this model'],
    );
  }
  return plan;
}
