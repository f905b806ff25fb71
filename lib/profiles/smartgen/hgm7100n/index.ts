// The HGM7100N generator controller, which can also move the load, over Modbus RTU.
import type { FixedCommand } from '../../types';
import { any, coil, defineModel, oneOf, range, type ProfileSpec, type SettledVariant } from '../../vocabulary';
import { remoteOutputs } from '../commands';
import { BREAKER_KEYS, breakerKeys, CLOCK_AND_COUNTERS, engineKeys, panelKeys } from '../hgm/commands';
import { controllerAndClock } from '../hgm/common';
import { ENGINE, ENGINE_STEPS, MODES, SOURCES } from '../hgm/plant';
import { alarms } from './alarms';
import { readings } from './readings';

const switchIs = (...values: string[]) => oneOf('switch.status', ...values);
const switchCounting = switchIs('openDelay', 'transferRest', 'utilityCloseDelay', 'generatorCloseDelay');
const switchWaiting = switchIs('opening', 'generatorClosing', 'utilityClosing');

const LOCK = {
  group: 'panel',
  confirmedBy: null,
  inferred: 'The manual does not say what the lock stops, so it may be the engine too.',
} as const;
const BACKUP = {
  group: 'engine',
  confirmedBy: null,
  inferred: 'The manual says only that this key is for special applications.',
} as const;

// prettier-ignore
const OWN_COMMANDS: FixedCommand[] = [
  { name: 'backup.start', label: 'Start backup generator', ...BACKUP, write: coil(13), hazards: ['startsEngine'], effect: 'The backup generator starts, on a unit that is set up for one.' },
  { name: 'backup.stop', label: 'Stop backup generator', ...BACKUP, write: coil(14), hazards: ['dropsLoad'], effect: 'The backup generator stops, on a unit that is set up for one.' },
  { name: 'lock.on', label: 'Lock controller', ...LOCK, write: coil(30), hazards: ['unprotects', 'dropsLoad'], effect: 'The controller is locked, and may not start the engine until it is unlocked. No reading shows the lock.' },
  { name: 'lock.off', label: 'Unlock controller', ...LOCK, write: coil(30, false), hazards: ['startsEngine', 'movesLoad'], effect: 'The controller is unlocked, and may start the engine at once. No reading shows the lock.' },
];

const build = ({ options }: SettledVariant): ProfileSpec => ({
  points: [...readings(), ...alarms(), ...controllerAndClock()],
  readable: [range('holding', 0, 284)],
  modes: MODES,
  sources: SOURCES,
  engine: ENGINE,
  steps: [
    ...ENGINE_STEPS,
    { step: 'transferring', when: switchCounting, timer: 'switch.statusTimer' },
    { step: 'transferring', when: switchWaiting },
  ],
  gate: { remoteEnabled: null, functionLock: null },
  commands: [
    ...engineKeys(null),
    ...breakerKeys(options.breakerKeys, any(switchCounting, switchWaiting)),
    ...OWN_COMMANDS,
    ...remoteOutputs(6, 19),
    ...CLOCK_AND_COUNTERS,
    ...panelKeys({ up: 7, down: 8, left: 9, right: 10, confirm: 11 }),
  ],
});

export const HGM7100N = defineModel({
  id: 'hgm7100n',
  name: 'HGM7100N',
  vendor: 'SmartGen',
  kind: 'generator',
  identity: { by: 'addressMap' },
  maxUnitId: 255,
  options: [BREAKER_KEYS],
  build,
});
