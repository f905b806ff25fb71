// Appendices 07 and 08: holding registers.
import type { Point } from '../../types';
import { code, codes, group, u16, type Drafts } from '../../vocabulary';
import { display, modeRegister, PHASES_AND_SWITCH, TIMERS, twoSeconds } from '../ats/shared-settings';
import { faultDelay, frequencyLimits, limitsGroup, voltageLimits, type Band, type Source } from '../ats/sources';
import { BAUD_RATES, moduleAddress, moduleBaudRate, plain, remoteControl, seconds, SETTINGS } from '../common';
import { FIRST, SECOND } from './status';

/** On an ATS-342 with this device number, generator 2's fault delays count in twos. */
export const DOUBLED_FAULT_DELAYS = 2;

const VOLTAGE: Band = { over: [11, 51, 25], under: [8, 47, 18] };
const hours = u16({ unit: 'h' });

const LEADS = codes({
  generator1: [0, 'Always generator 1'],
  generator2: [1, 'Always generator 2'],
  byHours: [2, 'In turn, by hours run'],
  byStarts: [3, 'In turn, by starts'],
});

const protection = (source: Source, first: number, time = seconds): Point[] =>
  limitsGroup(
    source,
    voltageLimits(source, [first, first + 1], VOLTAGE),
    faultDelay(source, 'voltage', first + 2, 10, time),
    frequencyLimits(source, [first + 3, first + 4]),
    faultDelay(source, 'frequency', first + 5, 10, time),
  );

// prettier-ignore
const settings = (own: Record<'system' | 'duty' | 'timers', Drafts>, secondFaultTime = seconds): Point[] => [
  ...modeRegister('auto', 'off'),
  ...group('System', SETTINGS, PHASES_AND_SWITCH, { display: display(21), remoteControl: remoteControl(22), moduleAddress: moduleAddress(23) }, own.system),
  ...group('Duty rotation', { ...SETTINGS, prefix: 'settings.duty' }, own.duty),
  ...group('Timers', SETTINGS, own.timers, {
    coolDown: TIMERS.coolDown(7, [0, 250, 30]),
    offPositionDelay: TIMERS.offPositionDelay(8, [0, 99, 5]),
  }),
  ...protection(FIRST, 9),
  ...protection(SECOND, 15, secondFaultTime),
];

const disputedDelay = (address: number, own: number, other: number) =>
  seconds(address, `Transfer delay ${own}`, {
    limits: [0, 250, 10],
    help:
      `The English manual calls this the delay from generator ${own} to generator ${other}, and the Chinese one ` +
      `the delay before generator ${own} takes the load. Set both delays alike, or time them on site.`,
    inferred: 'The two editions of the manual give opposite directions.',
  });

// prettier-ignore
export const ats332Settings = (): Point[] => settings({
  system: { moduleBaudRate: code(24, 'KCU module speed', BAUD_RATES, { factory: '38400', readOnly: true, inferred: 'No default is printed. This is the ATS-342’s.' }) },
  duty: {
    generator1Hours: hours(3, 'Generator 1 turn of duty', { limits: [1, 999, 12] }),
    generator2Hours: hours(4, 'Generator 2 turn of duty', { limits: [1, 999, 12] }),
  },
  timers: { transferDelay1: disputedDelay(5, 1, 2), transferDelay2: disputedDelay(6, 2, 1) },
});

// prettier-ignore
export const ats342Settings = (deviceNumber?: number): Point[] => settings({
  system: { moduleBaudRate: moduleBaudRate(24) },
  duty: {
    lead: code(3, 'Which generator starts first', LEADS, { factory: 'byHours' }),
    hours: hours(4, 'Turn of duty', { limits: [0, 250, 8], help: '0 turns the rotation off.' }),
    starts: plain(5, 'Starts before the other generator leads', { limits: [1, 10, 1] }),
  },
  timers: { transferDelay: seconds(6, 'Transfer delay', { limits: [0, 250, 10], help: 'How long a generator runs before it takes the load.' }) },
}, deviceNumber === DOUBLED_FAULT_DELAYS ? twoSeconds : seconds);
