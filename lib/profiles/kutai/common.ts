// What the controllers behind a KCU-70 share.
import type { AddressRange, Model, Table } from '../types';
import { TABLES } from '../types';
import { code, codes, defineModel, range, u16, type Drafts, type ModelSpec } from '../vocabulary';

type KutaiSpec = Omit<ModelSpec, 'id' | 'vendor' | 'identity' | 'maxUnitId'> & { minimumFirmware: string };

export const kutaiModel = ({ minimumFirmware, ...spec }: KutaiSpec): Model =>
  defineModel({
    ...spec,
    id: spec.name.toLowerCase(),
    vendor: 'Kutai',
    identity: { by: 'productName', minimumFirmware },
    maxUnitId: 99,
  });

/** Each table runs from 0 to its last address. */
export const tablesUpTo = (last: Record<Table, number>): AddressRange[] =>
  TABLES.map((table) => range(table, 0, last[table]));

export const volts = u16({ unit: 'V', scale: 0.1 });
export const hertz = u16({ unit: 'Hz', scale: 0.1 });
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
export const ENABLING = codes({ disabled: [0, 'Disabled'], enabled: [1, 'Enabled'] });

const BAUD_RATES = [115200, 57600, 38400, 19200, 14400, 9600, 4800, 2400, 1200].map((baud, offset) => ({
  raw: offset + 1,
  value: String(baud),
  label: `${baud} baud`,
}));

/** The three settings of the link to the KCU module, which only the panel can change. */
export const moduleSettings = (first: number): Drafts => ({
  remoteControl: code(first, 'Remote control', ENABLING, { factory: 'disabled', readOnly: true }),
  moduleAddress: plain(first + 1, 'KCU module address', {
    limits: [0, 99, 0],
    readOnly: true,
    help: '0 turns the module off.',
  }),
  moduleBaudRate: code(first + 2, 'KCU module speed', BAUD_RATES, { factory: '38400', readOnly: true }),
});
