// What the controllers behind a KCU-70 share.
import type { AddressRange, Code, GateSpec, Model, Point, Table } from '../types';
import { TABLES } from '../types';
import { clockCommand, code, codes, defineModel, group, joined, range, u16 } from '../vocabulary';
import type { Drafts, ModelSpec, ProfileSpec, SettledVariant } from '../vocabulary';

interface KutaiSpec extends Omit<ModelSpec, 'id' | 'vendor' | 'identity' | 'maxUnitId' | 'build'> {
  minimumFirmware: string;
  /** `password` is the key of the bit that says that a password guards the settings. */
  build(variant: SettledVariant): Omit<ProfileSpec, 'gate'> & {
    gate: Omit<GateSpec, 'registers'> & { password?: string };
  };
}

export const MOST_REGISTERS_A_WRITE = 20;

export const kutaiModel = ({ minimumFirmware, ...spec }: KutaiSpec): Model =>
  defineModel({
    ...spec,
    id: spec.name.toLowerCase(),
    vendor: 'Kutai',
    identity: { by: 'productName', minimumFirmware },
    maxUnitId: 99,
    build(variant) {
      const profile = spec.build(variant);
      const { password = null, ...flags } = profile.gate;
      const registers = { needsMode: ['off'], password, mostAWrite: MOST_REGISTERS_A_WRITE } as const;
      return { ...profile, gate: { ...flags, registers } };
    },
  });

export const STATUS = { table: 'discrete', poll: 'status' } as const;
export const COILS = { table: 'coil', poll: 'fast' } as const;
export const METERS = { table: 'input', poll: 'fast' } as const;
export const HOLDING = { table: 'holding', poll: 'slow' } as const;
export const SETTINGS = { prefix: 'settings', ...HOLDING };

/** Each table runs from 0 to its last address. */
export const tablesUpTo = (last: Record<Table, number>): AddressRange[] =>
  TABLES.map((table) => range(table, 0, last[table]));

export const volts = u16({ unit: 'V', scale: 0.1 });
export const hertz = u16({ unit: 'Hz', scale: 0.1 });
export const amps = u16({ unit: 'A', scale: 0.1 });
export const tensOfVolts = u16({ unit: 'V', scale: 10 });
export const seconds = u16({ unit: 's' });
export const minutes = u16({ unit: 'min' });
export const plain = u16();

export const WEEKDAYS = codes({
  monday: [1, 'Monday'],
  tuesday: [2, 'Tuesday'],
  wednesday: [3, 'Wednesday'],
  thursday: [4, 'Thursday'],
  friday: [5, 'Friday'],
  saturday: [6, 'Saturday'],
  sunday: [7, 'Sunday'],
});

export const EXERCISE_INTERVALS = codes({
  weekly: [1, 'Every week'],
  twoWeeks: [2, 'Every 2 weeks'],
  threeWeeks: [3, 'Every 3 weeks'],
  fourWeeks: [4, 'Every 4 weeks'],
});

export const LOADING = codes({ withoutLoad: [0, 'Without load'], withLoad: [1, 'With load'] });
const ENABLING = codes({ disabled: [0, 'Disabled'], enabled: [1, 'Enabled'] });

export const BAUD_RATES = [115200, 57600, 38400, 19200, 14400, 9600, 4800, 2400, 1200].map((baud, offset) => ({
  raw: offset + 1,
  value: String(baud),
  label: `${baud} baud`,
}));

/** Current transformers by their primary amps, in the order of their codes. 0 A is none fitted. */
export const currentTransformers = (firstRaw: number, primaryAmps: readonly number[]): Code[] =>
  primaryAmps.map((primary, offset) => ({
    raw: firstRaw + offset,
    value: primary === 0 ? 'none' : `${primary}/5`,
    label: primary === 0 ? 'None' : `${primary}/5 A`,
  }));

// The settings of the link to the KCU module, which only the panel can change.
export const remoteControl = (address: number, factory: 'enabled' | 'disabled' = 'disabled') =>
  code(address, 'Remote control', ENABLING, { factory, readOnly: true });

export const moduleAddress = (address: number) =>
  plain(address, 'KCU module address', { limits: [0, 99, 0], readOnly: true, help: '0 turns the module off.' });

export const moduleBaudRate = (address: number, rates = BAUD_RATES) =>
  code(address, 'KCU module speed', rates, { factory: '38400', readOnly: true });

/** All three, in their usual order. */
export const moduleSettings = (first: number): Drafts => ({
  remoteControl: remoteControl(first),
  moduleAddress: moduleAddress(first + 1),
  moduleBaudRate: moduleBaudRate(first + 2),
});

export const WEEK_CLOCK_PARTS = { weekday: 'clock.weekday', hour: 'clock.hour', minute: 'clock.minute' };

export const weekClockParts = (first: number): Drafts => ({
  weekday: code(first, 'Clock weekday', WEEKDAYS, { factory: null }),
  hour: plain(first + 1, 'Clock hour', { limits: [0, 23, null] }),
  minute: plain(first + 2, 'Clock minute', { limits: [0, 59, null] }),
});

/** A clock with no date, in three registers. */
export const weekClock = (first: number): Point[] =>
  group(
    'Clock',
    { prefix: 'clock', ...HOLDING },
    { now: joined('weekTime', Object.values(WEEK_CLOCK_PARTS), 'Controller clock', { role: 'controller.clock' }) },
    weekClockParts(first),
  );

export const SET_WEEK_CLOCK = clockCommand({ parts: WEEK_CLOCK_PARTS, sunday: 7, firstYear: 0 });
