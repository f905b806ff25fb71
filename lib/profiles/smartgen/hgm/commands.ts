// The keys and registers that a client may work on the HGM generator controllers.
import type { CommandField, CommandSpec, Condition, FixedCommand, ModelOption, ValuesCommand } from '../../types';
import { all, anyOn, clockCommand, coil, command, modeCommand, not, off, on } from '../../vocabulary';
import { closeBreaker, openBreaker, type Breaker } from '../commands';
import { engineIs } from './plant';

const STOP_KEY = coil(1);
const AT_REST = { when: engineIs('standby', 'afterStop'), otherwise: 'The engine must be at rest.' };
const started = engineIs('safetyDelay', 'startIdle', 'warmingUp', 'waitingForLoad', 'running');
const fuelCut = engineIs('stopSolenoid', 'waitingForStop', 'afterStop', 'standby');
const windingDown = engineIs('coolingDown', 'stopIdle', 'stopSolenoid', 'waitingForStop', 'afterStop', 'standby');

// prettier-ignore
export const engineKeys = (muted: Condition | null): FixedCommand[] => [
  modeCommand('auto', coil(3), on('mode.auto')),
  modeCommand('manual', coil(4), on('mode.manual')),
  modeCommand('off', STOP_KEY, on('mode.off')),
  command('engine.start', coil(0), started, { needsMode: ['manual'], inferred: 'Taken to work only in Manual, like the panel’s key.' }),
  command('engine.stop', STOP_KEY, all(on('mode.off'), windingDown), {
    hazards: ['dropsLoad', 'unprotects'],
    effect: 'The engine cools down and stops. The controller goes to Off, and will not start it in an outage.',
  }),
  command('engine.fastStop', coil(15), fuelCut),
  // In Off with the engine at rest, the Stop key has nothing else left to do.
  command('alarm.reset', STOP_KEY, not(anyOn('summary.shutdown', 'summary.tripAndStop', 'summary.trip', 'summary.stopped')), {
    needsMode: ['off'],
    needs: AT_REST,
    inferred: 'The manual lists no reset. The Stop key is taken to clear latched alarms, as on sibling models.',
  }),
  command('alarm.mute', coil(12), muted, muted ? { inferred: 'The mute lamp is taken to show that it worked.' } : {}),
];

export const BREAKER_KEYS: ModelOption = {
  key: 'breakerKeys',
  label: 'Breaker keys (coils 5 and 6)',
  help: 'The manual gives these coils two meanings, and models differ. Choose one only after trying it on this unit, on site.',
  choices: [
    { value: 'off', label: 'Not offered' },
    { value: 'toggles', label: '5 toggles the utility breaker, 6 the generator breaker' },
    { value: 'openClose', label: '5 opens the generator breaker, 6 closes it' },
    { value: 'closeOpen', label: '5 closes the generator breaker, 6 opens it' },
  ],
};

const UTILITY: Breaker = { source: 'utility', name: 'utility', closed: 'utility.onLoad' };
const GENERATOR: Breaker = { source: 'generator', name: 'generator', closed: 'generator.onLoad' };
const inferred = 'The coil’s meaning is the one that an administrator chose. It is taken to work only in Manual.';

/** A toggle sent from the wrong state, or while a breaker is `moving`, would do the opposite of what was asked. */
export function breakerKeys(meaning: string | undefined, moving: Condition): FixedCommand[] {
  const from = (state: Condition, otherwise: string) => ({
    needs: { when: all(state, not(moving)), otherwise },
    inferred,
  });
  const pair = (breaker: Breaker, closeCoil: number, openCoil: number) => {
    const must = (state: string) => `The ${breaker.name} breaker must be ${state}, with no transfer under way.`;
    return [
      closeBreaker(breaker, coil(closeCoil), from(off(breaker.closed), must('open'))),
      openBreaker(breaker, coil(openCoil), from(on(breaker.closed), must('closed'))),
    ];
  };
  if (meaning === 'toggles') return [...pair(UTILITY, 5, 5), ...pair(GENERATOR, 6, 6)];
  if (meaning === 'openClose') return pair(GENERATOR, 6, 5);
  return meaning === 'closeOpen' ? pair(GENERATOR, 5, 6) : [];
}

export const panelKeys = (coils: Readonly<Record<string, number>>): FixedCommand[] =>
  Object.entries(coils).map(([key, address]) => ({
    name: `panel.${key}`,
    label: `Press ${key}`,
    group: 'panel',
    effect: `The same as pressing the ${key} key, on whichever page the panel shows.`,
    // On a settings page, it saves whatever is there.
    hazards: key === 'confirm' ? ['unprotects'] : [],
    adminOnly: true,
    write: coil(address),
    confirmedBy: null,
  }));

type Counter = Pick<CommandField, 'key' | 'label' | 'unit' | 'address'>;

const count = (field: Counter, max = 0xffff): CommandField => ({
  ...field,
  encoding: 'u16',
  scale: 1,
  min: 0,
  max,
  shownBy: field.key,
});
const energy = (field: Counter): CommandField => ({ ...count(field, 214_748_364.7), encoding: 'i32', scale: 0.1 });

// prettier-ignore
const COUNTERS: ValuesCommand = {
  name: 'counters.set',
  label: 'Set lifetime counters',
  group: 'counters',
  effect: 'The controller’s lifetime counters are overwritten, as after replacing it.',
  hazards: [],
  adminOnly: true,
  // A running counter could carry between one register's write and the next.
  needs: AT_REST,
  fields: [
    count({ key: 'engine.runHours.hours', label: 'Run hours', unit: 'h', address: 199 }),
    count({ key: 'engine.runHours.minutes', label: 'Run minutes', unit: 'min', address: 200 }, 59),
    count({ key: 'engine.runHours.seconds', label: 'Run seconds', unit: 's', address: 201 }, 59),
    count({ key: 'engine.starts', label: 'Starts', unit: null, address: 202 }),
    energy({ key: 'generator.energy', label: 'Energy generated', unit: 'kWh', address: 203 }),
    energy({ key: 'generator.reactiveEnergy', label: 'Reactive energy generated', unit: 'kvarh', address: 205 }),
    energy({ key: 'generator.apparentEnergy', label: 'Apparent energy generated', unit: 'kVAh', address: 207 }),
  ],
};

const CLOCK_PARTS = ['year', 'month', 'day', 'weekday', 'hour', 'minute', 'second'];

export const CLOCK_AND_COUNTERS: readonly CommandSpec[] = [
  {
    ...clockCommand({
      parts: Object.fromEntries(CLOCK_PARTS.map((part) => [part, `clock.${part}`])),
      sunday: 0,
      firstYear: 2000,
    }),
    inferred: 'Weekday 0 is taken to be Sunday.',
  },
  COUNTERS,
];
