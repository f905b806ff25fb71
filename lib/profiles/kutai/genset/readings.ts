// The status bits and meters that the AMF and GCU controllers share.
import type { SourceKind } from '../../roles';
import type { Condition, Point } from '../../types';
import { all, bit, group, joined, oneOf, u16, type Drafts } from '../../vocabulary';
import { amps, COILS, minutes, STATUS, volts } from '../common';

export const GATE = { remoteEnabled: 'control.remoteEnabled', functionLock: null };
export const SOURCE_NAMES = { utility: 'Utility', generator: 'Generator' };
export const THREE_PHASE = oneOf('settings.phases', 'three');

// prettier-ignore
export const panel = (): Point[] => [
  ...group('Mode', { prefix: 'control', ...STATUS }, {
    remoteEnabled: bit(0, 'Remote control enabled'),
  }),
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit(2, 'In Auto'),
    off: bit(3, 'In Off'),
    manual: bit(4, 'In Manual'),
  }),
  ...group('Mode', { prefix: 'mode', ...COILS }, {
    autoCoil: bit(1, 'Auto command coil'),
    offCoil: bit(2, 'Off command coil'),
    manualCoil: bit(3, 'Manual command coil'),
  }),
  ...group('Engine', { prefix: 'engine', ...STATUS }, {
    remoteStartSignal: bit(1, 'Remote start signal'),
  }),
];

export const emergencyStopCoil = (address: number): Point[] =>
  group('Engine', { prefix: 'engine', ...COILS }, { emergencyStopCoil: bit(address, 'Emergency stop coil') });

export const startTimers = (first: number): Drafts => ({
  preheat: bit(first, 'Preheating'),
  cranking: bit(first + 1, 'Cranking'),
});

export const runTimers = (first: number): Drafts => ({
  coolDown: bit(first, 'Cool-down running'),
  idle: bit(first + 1, 'Idle time running', { inferred: 'Taken as the warm-up at idle speed after a start.' }),
  stopping: bit(first + 2, 'Stopping'),
  stoppingOnFault: bit(first + 3, 'Stopping on a fault'),
});

// prettier-ignore
export const lineVoltages = (id: SourceKind, first: number, threePhase: Condition): Drafts => ({
  voltageL1L2: volts(first, `${SOURCE_NAMES[id]} voltage L1–L2`, { role: `${id}.voltage.l1l2` }),
  voltageL2L3: volts(first + 1, `${SOURCE_NAMES[id]} voltage L2–L3`, { role: `${id}.voltage.l2l3`, meaningfulWhen: threePhase }),
  voltageL3L1: volts(first + 2, `${SOURCE_NAMES[id]} voltage L3–L1`, { role: `${id}.voltage.l3l1`, meaningfulWhen: threePhase }),
});

// prettier-ignore
export function currents(id: 'generator' | 'load', first: number, threePhase: Condition, measured?: Condition): Drafts {
  const name = id === 'load' ? 'Load' : 'Generator';
  const firstPhase = measured && { meaningfulWhen: measured, inferred: 'Hidden while the transformers are in the cables of a source that does not carry the load.' };
  const otherPhases = { ...firstPhase, meaningfulWhen: measured ? all(threePhase, measured) : threePhase };
  return {
    currentL1: amps(first, `${name} current L1`, { role: `${id}.current.l1`, ...firstPhase }),
    currentL2: amps(first + 1, `${name} current L2`, { role: `${id}.current.l2`, ...otherPhases }),
    currentL3: amps(first + 2, `${name} current L3`, { role: `${id}.current.l3`, ...otherPhases }),
  };
}

// prettier-ignore
export const hoursAndBattery = (first: number): Drafts => ({
  batteryVoltage: volts(first + 2, 'Battery voltage', { role: 'engine.battery' }),
  runHours: joined('hours', ['engine.runHours.hours', 'engine.runHours.minutes'], 'Run hours', { role: 'engine.runHours' }),
  'runHours.hours': u16({ unit: 'h' })(first, 'Run hours: whole hours'),
  'runHours.minutes': minutes(first + 1, 'Run hours: minutes'),
});

export const timeSinceService = (address: number): Drafts => ({
  timeSinceService: minutes(address, 'Run time since service', {
    inferred: 'Taken to count up: the manual calls only the GCU-3000’s service timer a countdown.',
  }),
});
