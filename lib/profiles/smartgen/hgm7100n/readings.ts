// Registers 35 to 275: meters, sensors, counters, and where each sequence stands.
import type { Point } from '../../types';
import { bit, code, codes, group, i16, u16, u32 } from '../../vocabulary';
import { engineReadings, lifetimeCounters } from '../hgm/measurements';
import { hgmStatus } from '../hgm/status';
import { duration, FAST, powers, SLOW, STATUS, voltages } from '../lines';
import { LOW_WORD_FIRST, seconds, wide } from '../quantities';

const METER = {
  hertz: i16({ unit: 'Hz', scale: 0.1 }),
  degrees: i16({ unit: '°', inferred: 'The manual prints no scale, so these are taken to be whole degrees.' }),
};
const chipId = u32({ inferred: LOW_WORD_FIRST });

const SWITCH_STATUS = codes({
  open: [0, 'Load disconnected'],
  onUtility: [1, 'Load on the utility'],
  onGenerator: [2, 'Load on the generator'],
  openDelay: [3, 'Open delay'],
  transferRest: [4, 'Resting between sources'],
  utilityCloseDelay: [5, 'Utility close delay'],
  generatorCloseDelay: [6, 'Generator close delay'],
  opening: [7, 'Waiting for the breaker to open'],
  generatorClosing: [8, 'Waiting for the generator breaker to close'],
  utilityClosing: [9, 'Waiting for the utility breaker to close'],
  normal: [10, 'Normal'],
});

// prettier-ignore
export const readings = (): Point[] => [
  ...group('Generator', { prefix: 'generator', ...FAST }, voltages('generator', 'Generator', 75, METER), ...powers('generator', 'Generator', 95, 103), {
    activePowerPercent: u16({ unit: '%' })(140, 'Generator power, share of rating', { role: 'generator.power.percent' }),
  }),
  ...engineReadings({ senders: { inferred: 'The manual gives no unit or scale: these are the HGM8151’s.' } }),
  ...group('Utility', { prefix: 'utility', ...FAST }, voltages('utility', 'Utility', 55, METER)),
  ...lifetimeCounters({ inferred: 'The manual prints no scale: tenths, as on the HGM8151.' }),
  ...group('Counters', { prefix: 'counters', ...FAST }, duration('counters', 'thisRun', 131, 'Length of this run'), {
    thisRunEnergy: wide('kWh')(134, 'Energy of this run'),
    averagePower: wide('kW')(136, 'Average power'),
    historicalPower: wide('kW')(138, 'Historical power', { help: 'The manual does not say over what time, or whether it is a peak.' }),
  }),
  ...hgmStatus(7, { outputs: { alarmLamp: bit([43, 4], 'Alarm lamp'), runningLamp: bit([43, 5], 'Running lamp') } }),
  ...group('Switch', { prefix: 'switch', ...STATUS }, {
    status: code(193, 'Switch status', SWITCH_STATUS),
    statusTimer: seconds(194, 'Switch timer'),
  }),
  ...group('Controller', { prefix: 'controller', ...SLOW }, {
    chipId1: chipId(270, 'Processor id, first part'),
    chipId2: chipId(272, 'Processor id, second part'),
    chipId3: chipId(274, 'Processor id, third part'),
  }),
];
