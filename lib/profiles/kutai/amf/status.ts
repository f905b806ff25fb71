// Appendices 09 and 11: discrete inputs, coils and input registers.
import type { SourceKind } from '../../roles';
import type { Point } from '../../types';
import { all, any, anyOn, bit, group, not, off, on, oneOf, warning } from '../../vocabulary';
import { COILS, hertz, METERS, STATUS } from '../common';
import { shutdowns, warnings, type AlarmInputs } from '../genset/alarms';
import {
  currents,
  emergencyStopCoil,
  hoursAndBattery,
  lineVoltages,
  panel,
  runTimers,
  SOURCE_NAMES,
  startTimers,
  THREE_PHASE,
  timeSinceService,
} from '../genset/readings';

/** The discrete inputs on which the two models differ. */
export interface AmfInputs {
  shutdowns: AlarmInputs;
  warnings: AlarmInputs;
  /** The first of the twelve bits of the transfer and engine sequence. */
  sequence: number;
  remoteTest: number | null;
  manual: { utilityFailed: number; toGenerator: number };
}

const SUPPLY_ADVICE = 'Measure the incoming supply, and compare it with the voltage limits.';
const TRANSFER_ADVICE = 'Check the position of the switch on site, then its mechanism and auxiliary contacts.';

/** The Manual bits say nothing in another mode. */
export const inManual = (...names: string[]) => all(on('mode.manual'), anyOn(...names.map((name) => `manual.${name}`)));

export const onLoad = (id: SourceKind) => any(on(`${id}.onLoad`), inManual(`${id}Running`, `${id}Stopped`));
export const RUNNING_BY_HAND = inManual('utilityRunning', 'generatorRunning');

export const testing = ({ remoteTest }: AmfInputs) =>
  anyOn('test.withoutLoad', ...(remoteTest === null ? [] : ['test.remoteWithoutLoad']));

/** An engine may run with no voltage, and that is when its warnings matter most. */
export const running = (inputs: AmfInputs) =>
  any(off('generator.dead'), on('sequence.idle'), RUNNING_BY_HAND, testing(inputs));

// Transformers in one source's cables miss the load while the other source carries it.
const loadIsMetered = not(
  any(
    all(oneOf('settings.current.ctPosition', 'utility'), onLoad('generator')),
    all(oneOf('settings.current.ctPosition', 'generator'), onLoad('utility')),
  ),
);

const meter = (id: SourceKind, first: number) =>
  group(SOURCE_NAMES[id], { prefix: id, ...METERS }, lineVoltages(id, first, THREE_PHASE), {
    frequency: hertz(first + 3, `${SOURCE_NAMES[id]} frequency`, { role: `${id}.frequency` }),
  });

// prettier-ignore
export const readings = (inputs: AmfInputs): Point[] => [
  ...meter('utility', 0),
  ...group('Utility', { prefix: 'utility', ...STATUS }, {
    dead: bit(6, 'Utility has no power'),
    overVoltage: warning(7, 'Utility voltage high', SUPPLY_ADVICE),
    underVoltage: warning(8, 'Utility voltage low', SUPPLY_ADVICE, { onlyWhen: off('utility.dead') }),
    transferFailed: warning(9, 'Transfer to the utility failed', TRANSFER_ADVICE),
    onLoad: bit(inputs.sequence + 1, 'Utility connected to the load'),
  }),
  ...meter('generator', 4),
  ...group('Generator', { prefix: 'generator', ...STATUS }, {
    dead: bit(10, 'Generator has no power'),
    transferFailed: warning(15, 'Transfer to the generator failed', TRANSFER_ADVICE),
    onLoad: bit(inputs.sequence + 3, 'Generator connected to the load'),
  }),
  ...group('Load', { prefix: 'load', ...METERS }, currents('load', 8, THREE_PHASE, loadIsMetered)),
  ...group('Engine', { prefix: 'engine', ...METERS }, hoursAndBattery(11), timeSinceService(14)),
  ...emergencyStopCoil(5),
  ...panel(),
  ...group('Mode', { prefix: 'mode', ...STATUS }, { test: bit(5, 'In Test') }),
  ...group('Mode', { prefix: 'mode', ...COILS }, { testCoil: bit(4, 'Test command coil') }),
  ...shutdowns({
    overVoltage: 11, underVoltage: 12, ...inputs.shutdowns, input2: 17, highTemperature: 18, lowOilPressure: 19,
    lowFuel: 20, overspeed: 21, underspeed: 22, emergencyStop: 23, failedToStart: 24, overcurrent: 25,
  }),
  ...warnings({ overVoltage: 13, underVoltage: 14, input2: 27, lowFuel: 28, underspeed: 29, ...inputs.warnings }, running(inputs)),
  ...group('Sequence', { prefix: 'sequence', ...STATUS }, {
    toUtility: bit(inputs.sequence, 'Transferring to the utility'),
    toGenerator: bit(inputs.sequence + 2, 'Transferring to the generator'),
    returnDelay: bit(inputs.sequence + 6, 'Return delay (TDEN) running'),
    transferDelay: bit(inputs.sequence + 7, 'Transfer delay (TDNE) running'),
  }, startTimers(inputs.sequence + 4), runTimers(inputs.sequence + 8)),
  ...group('Sequence', { prefix: 'test', ...STATUS }, {
    withoutLoad: bit(46, 'Testing without load'),
  }, inputs.remoteTest === null ? {} : {
    remoteWithoutLoad: bit(inputs.remoteTest, 'Testing without load, on the remote start signal'),
  }),
  ...group('Manual operation', { prefix: 'manual', ...STATUS }, {
    toUtility: bit(47, 'Manual: transferring to the utility'),
    toGenerator: bit(inputs.manual.toGenerator, 'Manual: transferring to the generator'),
    utilityTransferFailed: warning(inputs.manual.utilityFailed, 'Manual transfer to the utility failed', TRANSFER_ADVICE),
    generatorTransferFailed: warning(50, 'Manual transfer to the generator failed', TRANSFER_ADVICE),
    utilityRunning: bit(51, 'Manual: on the utility, engine running'),
    utilityStopped: bit(52, 'Manual: on the utility, engine stopped'),
    generatorRunning: bit(53, 'Manual: on the generator, engine running'),
    generatorStopped: bit(54, 'Manual: on the generator, engine stopped'),
    cranking: bit(55, 'Manual: cranking'),
    stopping: bit(56, 'Manual: stopping'),
    stoppingOnFault: bit(57, 'Manual: stopping on a fault'),
  }),
];
