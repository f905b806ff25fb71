// Appendix 04: discrete inputs, coils and input registers.
import type { Point } from '../../types';
import { bit, group, off, oneOf, trip, u16, warning } from '../../vocabulary';
import { controlFlags } from '../ats/gate';
import { frequency, GENERATOR, lineVoltages, onlyIf, supplyStatus, TRANSFER_ADVICE, UTILITY } from '../ats/sources';
import type { Source } from '../ats/sources';
import { amps, COILS, METERS, STATUS, volts } from '../common';

const THREE_PHASE = onlyIf(oneOf('settings.phases', 'threeFourWire', 'threeThreeWire'));
const LINES = ['l1', 'l2', 'l3'] as const;
const kva = u16({ unit: 'kVA', scale: 0.1 });

// prettier-ignore
function source(each: Source, at: { meter: number; status: number; moving: number }): Point[] {
  const { id, label } = each;
  const toNeutral = LINES.map((line, offset) => ({
    [`voltageL${offset + 1}N`]: volts(at.meter + 3 + offset, `${label} voltage L${offset + 1}–N`, { role: `${id}.voltage.${line}n`, ...THREE_PHASE }),
  }));
  return [
    ...group(label, { prefix: id, ...METERS }, lineVoltages(each, at.meter, THREE_PHASE), ...toNeutral, frequency(each, at.meter + 6)),
    ...group(label, { prefix: id, ...STATUS }, supplyStatus(each, at.status), {
      transferFailed: warning(at.status + 5, `Transfer to the ${id} failed`, TRANSFER_ADVICE),
      tripped: trip(at.status + 6, `${label} breaker tripped`, 'Find the overload or short circuit before resetting the breaker on site.'),
      reverseSequence: warning(at.status + 7, `${label} phases reversed`, 'Motors would run backwards. Check the order of the phases at the switch.'),
      transferring: bit(at.moving, `Moving the load to the ${id}`),
      // The manual lists this failure twice. One alarm is enough.
      closeFailed: warning(at.moving + 1, `Switch did not close onto the ${id}`, TRANSFER_ADVICE, { onlyWhen: off(`${id}.transferFailed`) }),
    }),
  ];
}

const NEEDS_CT = { help: 'It is right only if the current transformer setting matches the one fitted.' };

// prettier-ignore
export const readings = (): Point[] => [
  ...source(UTILITY, { meter: 0, status: 13, moving: 29 }),
  ...source(GENERATOR, { meter: 7, status: 21, moving: 31 }),
  ...group('Load', { prefix: 'load', ...METERS }, {
    currentL1: amps(14, 'Load current L1', { role: 'load.current.l1', ...NEEDS_CT }),
    currentL2: amps(15, 'Load current L2', { role: 'load.current.l2', ...NEEDS_CT, ...THREE_PHASE }),
    currentL3: amps(16, 'Load current L3', { role: 'load.current.l3', ...NEEDS_CT, ...THREE_PHASE }),
    apparentPower: kva(17, 'Load apparent power', { role: 'load.power.apparent', ...NEEDS_CT }),
  }),
  ...controlFlags(false),
  ...group('Mode', { prefix: 'control', ...STATUS }, {
    passwordSet: bit(6, 'Password set', { help: 'While one is set, settings cannot be changed from afar. Modes can.' }),
  }),
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit(1, 'In Auto'),
    off: bit(2, 'In Off'),
    manual: bit(3, 'In Manual'),
    test: bit(4, 'In Test'),
    program: bit(5, 'Being programmed at the panel'),
  }),
  ...group('Mode', { prefix: 'mode', ...COILS }, {
    autoCoil: bit(2, 'Auto command coil'),
    offCoil: bit(3, 'Off command coil'),
    manualCoil: bit(4, 'Manual command coil'),
    testCoil: bit(5, 'Test command coil'),
  }),
  ...group('Panel', { prefix: 'panel', ...COILS }, {
    buzzer: bit(1, 'Buzzer sounding'),
  }),
  ...group('Transfer sequence', { prefix: 'sequence', ...STATUS }, {
    returnDelay: bit(33, 'Return delay (TDEN) running', { inferred: 'While it runs, we take the load to be on the generator.' }),
    coolDown: bit(34, 'Cool-down (TDEC) running'),
    utilityOn: bit(36, 'Auto: utility switched on'),
    onUtility: bit(37, 'Auto: supplying from the utility'),
    generatorOn: bit(38, 'Auto: generator switched on'),
    onGenerator: bit(39, 'Auto: supplying from the generator'),
    waitingForGenerator: bit(40, 'Auto: waiting for the generator'),
    transferDelay: bit(41, 'Auto: transfer delay (TDNE) running'),
    startDelay: bit(42, 'Auto: start delay (TDES) running'),
  }),
  ...group('Manual operation', { prefix: 'manual', ...STATUS }, {
    utilityChosen: bit(7, 'Manual: utility button on'),
    generatorChosen: bit(8, 'Manual: generator button on'),
    startChosen: bit(9, 'Manual: engine start button on'),
    utilityOn: bit(43, 'Manual: utility switched on', { inferred: 'We take it to mean that the load is on the utility.' }),
    generatorOn: bit(44, 'Manual: generator switched on', { inferred: 'We take it to mean that the load is on the generator.' }),
  }),
  ...group('Manual operation', { prefix: 'manual', ...COILS }, {
    utilityCoil: bit(6, 'Transfer to utility command coil'),
    generatorCoil: bit(7, 'Transfer to generator command coil'),
    startCoil: bit(8, 'Engine start command coil'),
  }),
  ...group('Test', { prefix: 'test', ...STATUS }, {
    awaitingChoice: bit(10, 'Test: panel asks whether to use the load'),
    withLoadChosen: bit(11, 'Test: with load chosen'),
    withoutLoadChosen: bit(12, 'Test: without load chosen'),
    withLoad: bit(35, 'Testing with load'),
    onUtility: bit(45, 'Test: supplying from the utility'),
    generatorOn: bit(46, 'Test: generator switched on'),
    onGenerator: bit(47, 'Test: supplying from the generator'),
    waitingForGenerator: bit(48, 'Test: waiting for the generator'),
    transferDelay: bit(49, 'Test: transfer delay (TDNE) running'),
    startDelay: bit(50, 'Test: start delay (TDES) running'),
  }),
  ...group('Test', { prefix: 'test', ...COILS }, {
    withLoadCoil: bit(10, 'Test with load command coil'),
    withoutLoadCoil: bit(11, 'Test without load command coil'),
  }),
  ...group('Exercise', { prefix: 'exercise', ...STATUS }, {
    generatorOn: bit(51, 'Exercise: generator switched on'),
    withLoad: bit(52, 'Exercising with load'),
    waitingForGenerator: bit(53, 'Exercise: waiting for the generator'),
    transferDelay: bit(54, 'Exercise: transfer delay (TDNE) running'),
    startDelay: bit(55, 'Exercise: start delay (TDES) running'),
    withoutLoad: bit(56, 'Exercising without load'),
  }),
];
