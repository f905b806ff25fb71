// The HGM8151 paralleling generator controller, over Modbus TCP.
import type { SourceKind } from '../../roles';
import type { Condition } from '../../types';
import {
  above,
  all,
  any,
  anyOn,
  coil,
  defineModel,
  exactlyOne,
  modeCommand,
  not,
  off,
  on,
  oneOf,
  range,
  type ProfileSpec,
} from '../../vocabulary';
import { controllerAndClock } from '../hgm/common';
import { alarms } from './alarms';
import { measurements } from './measurements';
import { status } from './status';

/** Above what a resting alternator or an open wire picks up, and far below any rated voltage. */
const LIVE_VOLTS = 50;
const VOLTAGES = ['L1L2', 'L2L3', 'L3L1', 'L1N'];

/** "Normal" is off during a brownout too, so the meters have their say. */
const energised = (id: SourceKind): Condition =>
  any(on(`${id}.normal`), ...VOLTAGES.map((pair) => above(`${id}.voltage${pair}`, LIVE_VOLTS)));

const utilityLive = energised('utility');
const utilityReportedBad = any(
  anyOn('utility.abnormal', 'indication.utilityAbnormal'),
  oneOf('utility.status', 'abnormal', 'failing'),
);
const utilityDead = any(on('utility.dead'), all(utilityReportedBad, not(utilityLive)));

const engineIs = (...values: string[]) => oneOf('engine.status', ...values);
const breakerIs = (...values: string[]) => oneOf('generator.breakerStatus', ...values);
const upToSpeed = engineIs('waitingForLoad', 'running');
const stopping = engineIs('stopIdle', 'stopSolenoid', 'waitingForStop');
const timer = 'engine.statusTimer';

const build = (): ProfileSpec => ({
  points: [...measurements(), ...status(), ...alarms(), ...controllerAndClock()],
  readable: [range('holding', 0, 312)],
  modes: { auto: on('mode.auto'), off: on('mode.off'), manual: on('mode.manual'), test: on('mode.test') },
  sources: [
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
  ],
  parallels: true,
  engine: [
    { state: 'stopped', when: engineIs('standby', 'afterStop') },
    { state: 'starting', when: engineIs('preheat', 'fuelOn', 'cranking', 'crankRest') },
    {
      state: 'running',
      when: engineIs('safetyDelay', 'startIdle', 'warmingUp', 'waitingForLoad', 'running', 'failedToStop'),
    },
    { state: 'coolingDown', when: engineIs('coolingDown') },
    { state: 'stopping', when: stopping },
  ],
  steps: [
    { step: 'preheat', when: engineIs('preheat'), timer },
    { step: 'cranking', when: engineIs('fuelOn') },
    { step: 'cranking', when: engineIs('cranking'), timer },
    { step: 'crankRest', when: engineIs('crankRest'), timer },
    { step: 'warmingUp', when: engineIs('safetyDelay', 'startIdle', 'warmingUp'), timer },
    { step: 'coolingDown', when: engineIs('coolingDown'), timer },
    { step: 'stopping', when: stopping, timer },
    { step: 'startDelay', when: oneOf('engine.remoteStart', 'startDelay'), timer: 'engine.remoteStartTimer' },
    { step: 'returnDelay', when: oneOf('engine.remoteStart', 'stopDelay'), timer: 'engine.remoteStartTimer' },
    // "Synchronising" is 0, which the register may also hold at rest.
    { step: 'synchronising', when: all(upToSpeed, breakerIs('synchronising'), off('generator.onLoad')) },
    { step: 'transferDelay', when: all(upToSpeed, breakerIs('closeDelay')), timer: 'generator.breakerTimer' },
    { step: 'transferring', when: all(upToSpeed, breakerIs('closing', 'unloading', 'openDelay', 'opening')) },
  ],
  gate: { remoteEnabled: null, functionLock: null },
  // Test mode can be read, but has no coil.
  commands: [
    modeCommand('auto', coil(3), on('mode.auto')),
    modeCommand('manual', coil(4), on('mode.manual')),
    modeCommand('off', coil(1), on('mode.off')),
  ],
});

export const HGM8151 = defineModel({
  id: 'hgm8151',
  name: 'HGM8151',
  vendor: 'SmartGen',
  kind: 'generator',
  identity: { by: 'addressMap' },
  maxUnitId: 254,
  build,
});
