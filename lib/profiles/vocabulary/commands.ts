// A command has one name, label and set of hazards on every model. A profile says only how to send it and see it work.
import type { KnownMode } from '../roles';
import type { ClockCommand, Condition, FixedCommand, Write } from '../types';

type Meaning = Omit<FixedCommand, 'name' | 'write' | 'confirmedBy'>;

const GENERATORS = ['generator', 'generator2'] as const;
/** Preheat and three tries at cranking, or a cool-down, can take this long. */
const ENGINE_MS = 60_000;
const TRANSFER_MS = 30_000;

// prettier-ignore
const MEANINGS = {
  // With the utility dead, Auto starts the engine and transfers at once.
  'mode.auto': { label: 'Auto', group: 'mode', hazards: ['startsEngine', 'movesLoad'], effect: 'The controller starts the engine and moves the load by itself when it has to.' },
  'mode.off': { label: 'Off', group: 'mode', hazards: ['unprotects', 'dropsLoad'], cuts: GENERATORS, effect: 'The engine stops, and will not start in an outage.' },
  'mode.manual': { label: 'Manual', group: 'mode', hazards: ['unprotects'], effect: 'The controller waits for commands, and does nothing in an outage.' },
  'mode.test': { label: 'Test', group: 'mode', hazards: ['startsEngine', 'movesLoad'], effect: 'The controller runs a test until its mode is changed again.' },
  'engine.start': { label: 'Start engine', group: 'engine', hazards: ['startsEngine'], showsWithinMs: ENGINE_MS, effect: 'The engine cranks and starts.' },
  'engine.stop': { label: 'Stop engine', group: 'engine', hazards: ['dropsLoad'], cuts: GENERATORS, showsWithinMs: ENGINE_MS, effect: 'The engine stops.' },
  'engine.fastStop': { label: 'Fast stop', group: 'engine', hazards: ['dropsLoad', 'unprotects'], cuts: GENERATORS, urgent: true, effect: 'The engine stops without cooling down.' },
  'engine.emergencyStop': { label: 'Emergency stop', group: 'engine', hazards: ['dropsLoad', 'unprotects'], cuts: GENERATORS, urgent: true, effect: 'The engine stops at once, and will not start until the shutdown is reset.' },
  'transfer.toUtility': { label: 'Transfer to utility', group: 'transfer', hazards: ['movesLoad', 'dropsLoad'], movesLoadTo: 'utility', showsWithinMs: TRANSFER_MS, effect: 'The switch moves the load to the utility.' },
  'transfer.toGenerator': { label: 'Transfer to generator', group: 'transfer', hazards: ['movesLoad', 'dropsLoad'], movesLoadTo: 'generator', showsWithinMs: TRANSFER_MS, effect: 'The switch moves the load to the generator.' },
  'transfer.bypass': { label: 'Bypass', group: 'transfer', hazards: ['startsEngine', 'movesLoad'], effect: 'The other generator starts and takes over the load.' },
  'test.withLoad': { label: 'Test with load', group: 'test', hazards: ['startsEngine', 'movesLoad'], effect: 'The engine starts and the load moves to the generator.' },
  'test.withoutLoad': { label: 'Test without load', group: 'test', hazards: ['startsEngine'], effect: 'The engine starts, and the load stays on the utility.' },
  // An engine that a shutdown held back may start as soon as it is reset.
  'alarm.reset': { label: 'Reset alarms', group: 'alarm', hazards: ['startsEngine', 'movesLoad'], effect: 'Latched alarms whose cause has gone are cleared.' },
  'alarm.mute': { label: 'Mute', group: 'alarm', hazards: [], effect: 'The panel’s horn is silenced. The alarms stay.' },
} satisfies Record<string, Meaning>;

export const coil = (address: number, on = true): Write => ({ table: 'coil', address, on });

/** A command that several models have. `own` adds what is true of this model only, such as `needsMode`. */
export const command = (
  name: keyof typeof MEANINGS,
  write: Write,
  confirmedBy: Condition | null,
  own?: Partial<Meaning>,
): FixedCommand => ({ name, ...MEANINGS[name], ...own, write, confirmedBy });

export const modeCommand = (mode: Exclude<KnownMode, 'program'>, write: Write, confirmedBy: Condition) =>
  command(`mode.${mode}`, write, confirmedBy);

export const clockCommand = (clock: ClockCommand['clock']): ClockCommand => ({
  name: 'clock.set',
  label: 'Set clock',
  group: 'clock',
  effect: 'The controller’s clock is set to the site’s time, which its exercise schedule follows.',
  hazards: [],
  clock,
});
