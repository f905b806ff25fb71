// What the HGM generator controllers' registers say about the plant.
import type { SourceKind } from '../../roles';
import type { Condition, Profile } from '../../types';
import { all, any, anyOn, exactlyOne, not, on, oneOf } from '../../vocabulary';
import { showsVoltage } from '../lines';

/** "Normal" is off during a brownout too, so the meters have their say. */
const energised = (id: SourceKind): Condition => any(on(`${id}.normal`), showsVoltage(id));

const utilityLive = energised('utility');
const utilityReportedBad = any(
  anyOn('utility.abnormal', 'indication.utilityAbnormal'),
  oneOf('utility.status', 'abnormal', 'failing'),
);
const utilityDead = any(on('utility.dead'), all(utilityReportedBad, not(utilityLive)));

export const engineIs = (...values: string[]) => oneOf('engine.status', ...values);
export const upToSpeed = engineIs('waitingForLoad', 'running');
const stopping = engineIs('stopIdle', 'stopSolenoid', 'waitingForStop');
const timer = 'engine.statusTimer';

export const MODES: Profile['modes'] = { auto: on('mode.auto'), off: on('mode.off'), manual: on('mode.manual') };

export const SOURCES: Profile['sources'] = [
  {
    id: 'utility',
    kind: 'utility',
    label: 'Utility',
    live: utilityLive,
    onLoad: on('utility.onLoad'),
    // Behind a separate transfer switch the utility is often not wired here at all, and that is no outage.
    knownWhen: exactlyOne(utilityLive, utilityDead),
  },
  {
    id: 'generator',
    kind: 'generator',
    label: 'Generator',
    live: energised('generator'),
    onLoad: on('generator.onLoad'),
  },
];

export const ENGINE: Profile['engine'] = [
  { state: 'stopped', when: engineIs('standby', 'afterStop') },
  { state: 'starting', when: engineIs('preheat', 'fuelOn', 'cranking', 'crankRest') },
  {
    state: 'running',
    when: engineIs('safetyDelay', 'startIdle', 'warmingUp', 'waitingForLoad', 'running', 'failedToStop'),
  },
  { state: 'coolingDown', when: engineIs('coolingDown') },
  { state: 'stopping', when: stopping },
];

export const ENGINE_STEPS: Profile['steps'] = [
  { step: 'preheat', when: engineIs('preheat'), timer },
  { step: 'cranking', when: engineIs('fuelOn') },
  { step: 'cranking', when: engineIs('cranking'), timer },
  { step: 'crankRest', when: engineIs('crankRest'), timer },
  { step: 'warmingUp', when: engineIs('safetyDelay', 'startIdle', 'warmingUp'), timer },
  { step: 'coolingDown', when: engineIs('coolingDown'), timer },
  { step: 'stopping', when: stopping, timer },
  { step: 'startDelay', when: oneOf('engine.remoteStart', 'startDelay'), timer: 'engine.remoteStartTimer' },
  { step: 'returnDelay', when: oneOf('engine.remoteStart', 'stopDelay'), timer: 'engine.remoteStartTimer' },
];
