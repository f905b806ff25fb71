// Runs of registers that all of SmartGen's controllers lay out alike.
import type { SourceId } from '../roles';
import type { Condition, Point } from '../types';
import {
  above,
  any,
  bit,
  code,
  group,
  joined,
  named,
  numbered,
  u16,
  u32,
  type Drafts,
  type Notes,
} from '../vocabulary';
import { amps, degrees, plain, powerFactor, seconds, volts, wide } from './quantities';

export const STATUS = { table: 'holding', poll: 'status' } as const;
export const FAST = { table: 'holding', poll: 'fast' } as const;
export const SLOW = { table: 'holding', poll: 'slow' } as const;

export const READ_PANEL = 'The controller names no cause that GenDeck knows. Read the alarm at its panel.';

type Quantity = ReturnType<typeof u16>;

/** How a model counts what it measures on a source. */
interface SourceMeter {
  hertz: Quantity;
  volts?: Quantity;
  degrees?: Quantity;
}

/** Six voltages, three angles and the frequency, in ten registers. */
export function voltages(id: SourceId, name: string, first: number, meter: SourceMeter): Drafts {
  const { hertz, volts: voltage = volts, degrees: angle = degrees } = meter;
  return {
    voltageL1L2: voltage(first, `${name} voltage L1–L2`, { role: `${id}.voltage.l1l2` }),
    voltageL2L3: voltage(first + 1, `${name} voltage L2–L3`, { role: `${id}.voltage.l2l3` }),
    voltageL3L1: voltage(first + 2, `${name} voltage L3–L1`, { role: `${id}.voltage.l3l1` }),
    voltageL1N: voltage(first + 3, `${name} voltage L1–N`, { role: `${id}.voltage.l1n` }),
    voltageL2N: voltage(first + 4, `${name} voltage L2–N`, { role: `${id}.voltage.l2n` }),
    voltageL3N: voltage(first + 5, `${name} voltage L3–N`, { role: `${id}.voltage.l3n` }),
    angleL1: angle(first + 6, `${name} phase angle L1`),
    angleL2: angle(first + 7, `${name} phase angle L2`),
    angleL3: angle(first + 8, `${name} phase angle L3`),
    frequency: hertz(first + 9, `${name} frequency`, { role: `${id}.frequency` }),
  };
}

/** Above what a resting alternator or an open wire picks up, and far below any rated voltage. */
const LIVE_VOLTS = 50;

export const showsVoltage = (prefix: string): Condition =>
  any(...['L1L2', 'L2L3', 'L3L1', 'L1N'].map((pair) => above(`${prefix}.voltage${pair}`, LIVE_VOLTS)));

const [kw, kvar, kva] = [wide('kW'), wide('kvar'), wide('kVA')];

/** The three currents, and from `first` the three powers and the power factor, each by phase and then in total. */
// prettier-ignore
export const powers = (id: 'generator' | 'load', name: string, firstCurrent: number, first: number): Drafts[] => [
  {
    currentL1: amps(firstCurrent, `${name} current L1`, { role: `${id}.current.l1` }),
    currentL2: amps(firstCurrent + 1, `${name} current L2`, { role: `${id}.current.l2` }),
    currentL3: amps(firstCurrent + 2, `${name} current L3`, { role: `${id}.current.l3` }),
    activePower: kw(first + 6, `${name} power`, { role: `${id}.power.active` }),
    reactivePower: kvar(first + 14, `${name} reactive power`, { role: `${id}.power.reactive` }),
    apparentPower: kva(first + 22, `${name} apparent power`, { role: `${id}.power.apparent` }),
    powerFactor: powerFactor(first + 27, `${name} power factor`, { role: `${id}.power.factor` }),
  },
  ...numbered(1, 3, (n, offset) => ({
    [`activePowerL${n}`]: kw(first + 2 * offset, `${name} power L${n}`),
    [`reactivePowerL${n}`]: kvar(first + 8 + 2 * offset, `${name} reactive power L${n}`),
    [`apparentPowerL${n}`]: kva(first + 16 + 2 * offset, `${name} apparent power L${n}`),
    [`powerFactorL${n}`]: powerFactor(first + 24 + offset, `${name} power factor L${n}`),
  })),
];

/** Hours, minutes and seconds one after another, and joined under `prefix.name`. */
const durationWith =
  (hours: Quantity, hoursWidth: number) =>
  (prefix: string, name: string, first: number, label: string, notes?: Notes): Drafts => {
    const parts = ['hours', 'minutes', 'seconds'].map((part) => `${prefix}.${name}.${part}`);
    return {
      [name]: joined('hours', parts, label, notes),
      [`${name}.hours`]: hours(first, `${label}: whole hours`),
      [`${name}.minutes`]: u16({ unit: 'min' })(first + hoursWidth, `${label}: minutes`),
      [`${name}.seconds`]: seconds(first + hoursWidth + 1, `${label}: seconds`),
    };
  };

export const duration = durationWith(u16({ unit: 'h' }), 1);
export const longDuration = durationWith(u32({ unit: 'h' }), 2);

/** Programmable inputs or outputs, which an administrator can name. */
export const terminals = (
  id: string,
  text: string,
  count: number,
  [register, firstBit]: [number, number],
  notes?: Notes,
) =>
  numbered(1, count, (n, offset) => ({
    [`${id}${n}`]: bit([register, firstBit + offset], `${text} ${n}`, {
      ...named(`${id}${n}`, `${text} ${n}`),
      ...notes,
    }),
  }));

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'].map(
  (label, raw) => ({ raw, value: label.toLowerCase(), label }),
);

const CLOCK_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'].map((part) => `clock.${part}`);

// prettier-ignore
export const clock = (first: number): Point[] => group('Clock', { prefix: 'clock', ...SLOW }, {
  now: joined('dateTime', CLOCK_PARTS, 'Controller clock', { role: 'controller.clock' }),
  year: plain(first, 'Clock year'),
  month: plain(first + 1, 'Clock month'),
  day: plain(first + 2, 'Clock day'),
  weekday: code(first + 3, 'Clock weekday', WEEKDAYS, { inferred: 'The manual does not say which day is 0. It is taken to be Sunday.' }),
  hour: plain(first + 4, 'Clock hour'),
  minute: plain(first + 5, 'Clock minute'),
  second: plain(first + 6, 'Clock second'),
});
