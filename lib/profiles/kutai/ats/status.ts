// Appendix 01: discrete inputs, coils and input registers, and what they say about the plant.
import type { Point } from '../../types';
import { all, anyOn, bit, coil, group, modeCommand, on, warning, type ProfileSpec } from '../../vocabulary';
import { COILS, SET_WEEK_CLOCK, STATUS } from '../common';
import { controlFlags } from './gate';
import { GENERATOR, isDead, isLive, meters, sourceSpec, supplyStatus, TRANSFER_ADVICE, UTILITY } from './sources';
import type { OtherPhases, Source } from './sources';

// prettier-ignore
const status = (source: Source, first: number, onLoad: number): Point[] =>
  group(source.label, { prefix: source.id, ...STATUS }, supplyStatus(source, first), {
    transferFailed: warning(first + 5, `Transfer to the ${source.id} failed`, TRANSFER_ADVICE),
    onLoad: bit(onLoad, `${source.label} connected to the load`),
  });

// prettier-ignore
export const readings = (otherPhases: OtherPhases, showsLock: boolean): Point[] => [
  ...meters(UTILITY, 0, otherPhases),
  ...status(UTILITY, 5, 17),
  ...meters(GENERATOR, 4, otherPhases),
  ...status(GENERATOR, 11, 18),
  ...group('Generator', { prefix: 'generator', ...COILS }, {
    startSignal: bit(0, 'Generator start signal'),
  }),
  ...controlFlags(showsLock),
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

const waiting = anyOn('sequence.waitingForGenerator', 'exercise.waitingForGenerator');

export const BEHAVIOUR: Pick<ProfileSpec, 'modes' | 'sources' | 'engine' | 'steps' | 'commands'> = {
  modes: { auto: on('mode.auto'), off: on('mode.off'), test: on('mode.test') },
  sources: [sourceSpec(UTILITY), sourceSpec(GENERATOR)],
  // A switch sees the engine only through the generator's output.
  engine: [
    { state: 'starting', when: waiting },
    { state: 'coolingDown', when: all(on('sequence.coolDown'), isLive(GENERATOR)) },
    { state: 'running', when: isLive(GENERATOR) },
    { state: 'stopped', when: isDead(GENERATOR) },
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
    SET_WEEK_CLOCK,
  ],
};
