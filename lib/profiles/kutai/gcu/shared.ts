// The points that the two GCU models keep alike.
import type { Point } from '../../types';
import { bit, code, codes, group, i16, u16, type Drafts, type Limits, type Notes } from '../../vocabulary';
import { minutes, seconds, STATUS, tensOfVolts } from '../common';
import { runTimers, startTimers } from '../genset/readings';
import { action, wholeAmps, wholeVolts, YES_NO, ZERO_IS_OFF } from '../genset/settings';

const CORRECTIONS = codes({ none: [0, 'No correction'], up: [1, 'Add'], down: [2, 'Subtract'] });
const FREQUENCIES = codes({ '60': [0, '60 Hz'], '50': [1, '50 Hz'] });

export const sequence = (first: number): Point[] => [
  ...group('Sequence', { prefix: 'sequence', ...STATUS }, startTimers(first), runTimers(first + 2)),
  ...group('Engine', { prefix: 'engine', ...STATUS }, { running: bit(first + 6, 'Counting run hours') }),
];

// prettier-ignore
export const sensors = (first: number, oil: Notes, coolant: Notes): Drafts => ({
  oilPressure: u16({ unit: 'psi', scale: 0.1, absent: [0xffff] })(first, 'Oil pressure', { role: 'engine.oilPressure', ...oil }),
  coolantTemperature: i16({ unit: '°C', scale: 0.1, absent: [0x8000] })(first + 1, 'Coolant temperature', { role: 'engine.coolant', ...coolant }),
});

export const ratedFrequency = (address: number) => code(address, 'Rated frequency', FREQUENCIES, { factory: '60' });

export const voltageLimits = (correction: Limits): Drafts => ({
  voltageCorrectionSign: code(2, 'Generator voltage correction direction', CORRECTIONS, { factory: 'none' }),
  voltageCorrection: wholeVolts(3, 'Generator voltage correction', { limits: correction }),
  voltageDelay: seconds(4, 'Generator voltage fault delay', { limits: [0, 99, 15], help: ZERO_IS_OFF }),
  underVoltage: tensOfVolts(5, 'Generator low voltage limit', { limits: [8, 47, 18] }),
  underVoltageAction: action(6, 'low voltage', 'shutdown'),
  overVoltage: tensOfVolts(7, 'Generator high voltage limit', { limits: [11, 50, 25] }),
  overVoltageAction: action(8, 'high voltage', 'shutdown'),
});

export const currentCorrection = (limits: Limits): Drafts => ({
  correctionSign: code(9, 'Current correction direction', CORRECTIONS, { factory: 'none' }),
  correction: wholeAmps(10, 'Current correction', { limits }),
});

export const coolDown = (address: number) =>
  minutes(address, 'Cool-down', { limits: [0, 60, 0], help: 'How long the engine runs on without load.' });

export const startByPickup = (address: number) =>
  code(address, 'Detect a start by the magnetic pickup', YES_NO, { factory: 'no' });
