// The HGM8151 paralleling generator controller, over Modbus TCP.
import type { CommandField, ValuesCommand } from '../../types';
import {
  above,
  all,
  any,
  defineModel,
  off,
  on,
  oneOf,
  range,
  type ProfileSpec,
  type SettledVariant,
} from '../../vocabulary';
import { remoteOutputs } from '../commands';
import { BREAKER_KEYS, breakerKeys, CLOCK_AND_COUNTERS, engineKeys, panelKeys } from '../hgm/commands';
import { controllerAndClock } from '../hgm/common';
import { ENGINE, ENGINE_STEPS, MODES, SOURCES, upToSpeed } from '../hgm/plant';
import { alarms } from './alarms';
import { measurements } from './measurements';
import { status } from './status';

const breakerIs = (...values: string[]) => oneOf('generator.breakerStatus', ...values);
// "Synchronising" is 0, which the register may also hold at rest.
const synchronising = all(upToSpeed, breakerIs('synchronising'), off('generator.onLoad'));
const switching = breakerIs('closing', 'unloading', 'openDelay', 'opening');
const moving = any(synchronising, switching, breakerIs('closeDelay'), above('utility.breakerTimer', 0));

const share = (key: string, label: string, address: number): CommandField => ({
  key,
  label,
  unit: '%',
  address,
  encoding: 'u16',
  scale: 0.1,
  min: 0,
  max: 100,
  shownBy: key,
});

const SET_POWER: ValuesCommand = {
  name: 'power.set',
  label: 'Set power',
  group: 'setPoint',
  effect: 'While it runs in parallel at constant power, the generator gives this share of its rating.',
  hazards: ['movesLoad'],
  inferred: 'The power targets are taken to show these set-points.',
  fields: [
    share('parallel.activePowerTarget', 'Power', 4352),
    share('parallel.reactivePowerTarget', 'Reactive power', 4354),
  ],
};

const build = ({ options }: SettledVariant): ProfileSpec => ({
  points: [...measurements(), ...status(), ...alarms(), ...controllerAndClock()],
  readable: [range('holding', 0, 312)],
  // Test mode can be read, but has no coil.
  modes: { ...MODES, test: on('mode.test') },
  sources: SOURCES,
  parallels: true,
  engine: ENGINE,
  steps: [
    ...ENGINE_STEPS,
    { step: 'synchronising', when: synchronising },
    { step: 'transferDelay', when: all(upToSpeed, breakerIs('closeDelay')), timer: 'generator.breakerTimer' },
    { step: 'transferring', when: all(upToSpeed, switching) },
  ],
  gate: { remoteEnabled: null, functionLock: null },
  commands: [
    ...engineKeys(on('io.muteLamp')),
    ...breakerKeys(options.breakerKeys, moving),
    ...remoteOutputs(6, 20),
    SET_POWER,
    ...CLOCK_AND_COUNTERS,
    ...panelKeys({ up: 7, down: 8, confirm: 11 }),
  ],
});

export const HGM8151 = defineModel({
  id: 'hgm8151',
  name: 'HGM8151',
  vendor: 'SmartGen',
  kind: 'generator',
  identity: { by: 'addressMap' },
  maxUnitId: 254,
  options: [BREAKER_KEYS],
  build,
});
