// Whether the controllers are heard, and would act by themselves.
import { rulesOf } from '../alarms/rules';
import type { KnownMode } from '../profiles/roles';
import { perProfile } from '../readings/layout';
import { atRisk, cannotTell, type Check, type DeviceEvidence, notReady, ok } from './evidence';

export const contact: Check = ({ contact: { status, problem }, current }) => {
  if (current) return ok('Answering.');
  if (status === 'offline') return cannotTell(`No contact. ${problem?.message ?? ''}`.trim());
  return cannotTell(status === 'connecting' ? 'It has not answered yet.' : 'Its last answer is too old to rely on.');
};

const HANDS_OFF: Record<Exclude<KnownMode, 'auto' | 'test'>, string> = {
  off: 'Off',
  manual: 'Manual',
  program: 'Program',
};

export const mode: Check = ({ plant, device, current }) => {
  if (!current || plant.mode === 'unknown') return cannotTell('Its mode is not known.');
  if (plant.mode === 'auto') return ok('In Auto.');
  if (plant.mode === 'test') return atRisk('In Test. Return it to Auto when the test is over.');
  const act = device.kind === 'switch' ? 'move the load' : 'start';
  return notReady(`In ${HANDS_OFF[plant.mode]}, so it will not ${act} by itself.`);
};

export const choosesBetweenGenerators = ({ plant }: DeviceEvidence) =>
  plant.sources.filter(({ kind }) => kind === 'generator').length > 1;

/** Whatever their severity, these say that the load has no power or cannot get it. */
const NO_SUPPLY = new Set(['derived.loadDead', 'derived.generatorNotStarted', 'duty.bothFailed']);
/** Some switches class it as a warning. */
const STUCK_SWITCH = /(transfer|close)Failed$/i;

const stoppingBitsOf = perProfile((profile) =>
  [...rulesOf(profile).byKey.values()].filter(({ severity }) => severity !== 'warning').map(({ index }) => index),
);

/** An alarm stands while contact is lost, so a shutdown that was last seen on still counts. */
export const alarms: Check = (examined) => {
  const { readings, current } = examined;
  const found = examined.alarms.flatMap(({ origin, point, label, severity }) => {
    const active = (what: string) => `The ${what} “${label}” ${current ? 'is active' : 'was active when last heard'}.`;
    if (NO_SUPPLY.has(point)) return notReady(active('alarm'));
    if (origin === 'rule') return atRisk(active('alarm'));
    if (origin !== 'controller') return [];
    if (severity !== 'warning') return notReady(active(severity));
    if (STUCK_SWITCH.test(point) && !choosesBetweenGenerators(examined)) return notReady(active('alarm'));
    return atRisk(active('alarm'));
  });
  const isRead = (index: number) => readings.qualityAt(index) === 'good';
  if (!current || !stoppingBitsOf(readings.profile).every(isRead))
    return [...found, ...cannotTell('Its alarms cannot be read.')];
  return found.length > 0 ? found : ok('None is active.');
};

export const maintenance: Check = ({ lockout, outOfService }) => {
  const found = [
    ...(outOfService === null ? [] : notReady(`Out of service: ${outOfService}`)),
    ...(lockout === null ? [] : atRisk(`Locked out for maintenance: ${lockout}`)),
  ];
  return found.length > 0 ? found : ok('In service.');
};
