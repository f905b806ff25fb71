// Appendix 01: discrete inputs, coils and input registers, and what they say about the plant.
import type { SourceKind } from '../../roles';
import type { Condition, Point, SourceSpec } from '../../types';
import { all, anyOn, bit, coil, group, modeCommand, off, on, warning, type ProfileSpec } from '../../vocabulary';
import { hertz, volts } from '../common';

const STATUS = { table: 'discrete', poll: 'status' } as const;
const COILS = { table: 'coil', poll: 'fast' } as const;

const SOURCES = {
  utility: {
    name: 'Utility',
    voltageAdvice: 'Measure the incoming supply, and compare it with the voltage limits.',
    frequencyAdvice: 'Measure the incoming supply, and compare it with the frequency limits.',
  },
  generator: {
    name: 'Generator',
    voltageAdvice: 'Check the voltage regulator and the load, and compare the reading with the voltage limits.',
    frequencyAdvice:
      'Check the governor, the fuel supply and the load, and compare the reading with the frequency limits.',
  },
};

const TRANSFER_ADVICE = 'Check the position of the switch on site, then its mechanism and auxiliary contacts.';

// prettier-ignore
function source(id: SourceKind, at: { status: number; onLoad: number; meter: number }, threePhase: Condition): Point[] {
  const { name, voltageAdvice, frequencyAdvice } = SOURCES[id];
  // A dead source is low on both counts, and a generator at rest is dead.
  const whileLive = { onlyWhen: off(`${id}.dead`) };
  return [
    ...group(name, { prefix: id, table: 'input', poll: 'fast' }, {
      voltageL1L2: volts(at.meter, `${name} voltage L1–L2`, { role: `${id}.voltage.l1l2` }),
      voltageL2L3: volts(at.meter + 1, `${name} voltage L2–L3`, { role: `${id}.voltage.l2l3`, meaningfulWhen: threePhase }),
      voltageL3L1: volts(at.meter + 2, `${name} voltage L3–L1`, { role: `${id}.voltage.l3l1`, meaningfulWhen: threePhase }),
      frequency: hertz(at.meter + 3, `${name} frequency`, { role: `${id}.frequency` }),
    }),
    ...group(name, { prefix: id, ...STATUS }, {
      dead: bit(at.status, `${name} has no power`),
      overVoltage: warning(at.status + 1, `${name} voltage high`, voltageAdvice),
      underVoltage: warning(at.status + 2, `${name} voltage low`, voltageAdvice, whileLive),
      overFrequency: warning(at.status + 3, `${name} frequency high`, frequencyAdvice),
      underFrequency: warning(at.status + 4, `${name} frequency low`, frequencyAdvice, whileLive),
      transferFailed: warning(at.status + 5, `Transfer to the ${id} failed`, TRANSFER_ADVICE),
      onLoad: bit(at.onLoad, `${name} connected to the load`),
    }),
  ];
}

// prettier-ignore
export const readings = (threePhase: Condition): Point[] => [
  ...source('utility', { status: 5, onLoad: 17, meter: 0 }, threePhase),
  ...source('generator', { status: 11, onLoad: 18, meter: 4 }, threePhase),
  ...group('Generator', { prefix: 'generator', ...COILS }, {
    startSignal: bit(0, 'Generator start signal'),
  }),
  ...group('Mode', { prefix: 'control', ...STATUS }, {
    remoteEnabled: bit(0, 'Remote control enabled'),
  }),
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit(1, 'In Auto'),
    off: bit(2, 'In Off'),
    test: bit(3, 'In Test'),
  }),
  ...group('Mode', { prefix: 'mode', ...COILS }, {
    autoCoil: bit(1, 'Auto command coil'),
    offCoil: bit(2, 'Off command coil'),
    testCoil: bit(3, 'Test command coil'),
  }),
  ...group('Transfer sequence', { prefix: 'sequence', ...STATUS }, {
    returnDelay: bit(19, 'Return delay (TDEN) running'),
    transferDelay: bit(20, 'Transfer delay (TDNE) running'),
    startDelay: bit(21, 'Start delay (TDES) running'),
    coolDown: bit(22, 'Cool-down (TDEC) running'),
    onUtility: bit(23, 'Supplying from the utility'),
    waitingForGenerator: bit(24, 'Waiting for the generator'),
    onGenerator: bit(25, 'Supplying from the generator'),
  }),
  ...group('Exercise', { prefix: 'exercise', ...STATUS }, {
    transferDelay: bit(26, 'Exercise: transfer delay (TDNE) running'),
    startDelay: bit(27, 'Exercise: start delay (TDES) running'),
    waitingForGenerator: bit(28, 'Exercise: waiting for the generator'),
    withLoad: bit(29, 'Exercising with load'),
    withoutLoad: bit(30, 'Exercising without load'),
  }),
];

const sourceSpec = (id: SourceKind): SourceSpec => ({
  id,
  kind: id,
  label: SOURCES[id].name,
  live: off(`${id}.dead`),
  onLoad: on(`${id}.onLoad`),
});

const waiting = anyOn('sequence.waitingForGenerator', 'exercise.waitingForGenerator');

export const BEHAVIOUR: Pick<ProfileSpec, 'modes' | 'sources' | 'engine' | 'steps' | 'commands'> = {
  modes: { auto: on('mode.auto'), off: on('mode.off'), test: on('mode.test') },
  sources: [sourceSpec('utility'), sourceSpec('generator')],
  // A switch sees the engine only through the generator's output.
  engine: [
    { state: 'starting', when: waiting },
    { state: 'coolingDown', when: all(on('sequence.coolDown'), off('generator.dead')) },
    { state: 'running', when: off('generator.dead') },
    { state: 'stopped', when: on('generator.dead') },
  ],
  // No register holds the time left.
  steps: [
    { step: 'startDelay', when: anyOn('sequence.startDelay', 'exercise.startDelay') },
    { step: 'waitingForGenerator', when: waiting },
    { step: 'transferDelay', when: anyOn('sequence.transferDelay', 'exercise.transferDelay') },
    { step: 'returnDelay', when: on('sequence.returnDelay') },
    { step: 'coolingDown', when: on('sequence.coolDown') },
    { step: 'exercising', when: anyOn('exercise.withLoad', 'exercise.withoutLoad') },
  ],
  commands: [
    modeCommand('auto', coil(1), on('mode.auto')),
    modeCommand('off', coil(2), on('mode.off')),
    modeCommand('test', coil(3), on('mode.test')),
  ],
};
