// Registers 500 to 509 and 1088 to 1095: the mode, the sources, and where each sequence stands.
import type { Point } from '../../types';
import { bit, code, codes, group, numbered } from '../../vocabulary';
import { STATUS, terminals } from '../lines';
import { seconds } from '../quantities';

const SOURCE_STATUS = codes({
  returning: [0, 'Back, being confirmed'],
  failing: [1, 'Failing, being confirmed'],
  normal: [2, 'Normal'],
  dead: [3, 'No voltage'],
  overVoltage: [4, 'Voltage high'],
  underVoltage: [5, 'Voltage low'],
  overFrequency: [6, 'Frequency high'],
  underFrequency: [7, 'Frequency low'],
  phaseLoss: [8, 'Phase lost'],
  phaseSequence: [9, 'Phase order wrong'],
});

const START_STATUS = codes({
  startDelay: [0, 'Start delay'],
  stopDelay: [1, 'Stop delay'],
  scheduledNotRun: [2, 'Scheduled no-run period'],
  scheduledRun: [3, 'Scheduled run'],
  source1Cycle: [4, 'Source 1 taking its turn'],
  source2Cycle: [5, 'Source 2 taking its turn'],
  source1Start: [6, 'Source 1 generator told to run'],
  source2Start: [7, 'Source 2 generator told to run'],
  start: [8, 'Generator told to run'],
  standby: [9, 'At rest'],
});

const SWITCH_STATUS = codes({
  ready: [0, 'Ready to transfer'],
  source1Closing: [1, 'Closing source 1'],
  source1Opening: [2, 'Opening source 1'],
  source2Closing: [3, 'Closing source 2'],
  source2Opening: [4, 'Opening source 2'],
  transferRest: [5, 'Resting between sources'],
  source1ClosingAgain: [6, 'Closing source 1 again'],
  source1OpeningAgain: [7, 'Opening source 1 again'],
  source2ClosingAgain: [8, 'Closing source 2 again'],
  source2OpeningAgain: [9, 'Opening source 2 again'],
  synchronising: [10, 'Waiting for the sources to match'],
  source1ClosingInSync: [11, 'Closing source 1 in parallel'],
  source2ClosingInSync: [12, 'Closing source 2 in parallel'],
  source1NotReady: [13, 'Waiting for the source 1 breaker to be ready'],
  source2NotReady: [14, 'Waiting for the source 2 breaker to be ready'],
  elevatorDelay: [15, 'Elevator delay'],
  onSource1: [16, 'Load on source 1'],
  onSource2: [17, 'Load on source 2'],
  open: [18, 'Load disconnected'],
});

// prettier-ignore
function source(n: number): Point[] {
  const [name, flags, offset] = [`Source ${n}`, 500 + n, n - 1];
  return group(name, { prefix: `source${n}`, ...STATUS }, {
    status: code(1088 + 2 * offset, `${name} status`, SOURCE_STATUS),
    statusTimer: seconds(1089 + 2 * offset, `${name} timer`),
    onLoad: bit([507, 4 + offset], `${name} breaker closed`),
    master: bit([500, 10 + offset], `${name} is the master`, { help: 'In Auto the load goes to the master whenever that is within its limits.' }),
    normal: bit([flags, 0], `${name} within its limits`),
    abnormal: bit([flags, 1], `${name} outside its limits`),
    brieflyAbnormal: bit([flags, 2], `${name} briefly outside its limits`),
    startSignal: bit([flags, 7], `${name} generator start signal`),
    dead: bit([flags, 8], `${name} has no power`),
    overVoltage: bit([flags, 9], `${name} voltage high`),
    underVoltage: bit([flags, 10], `${name} voltage low`),
    overFrequency: bit([flags, 11], `${name} frequency high`),
    underFrequency: bit([flags, 12], `${name} frequency low`),
    phaseLoss: bit([flags, 13], `${name} phase lost`),
    phaseSequence: bit([flags, 14], `${name} phase order wrong`),
    closeRelay: bit([507, 2 * offset], `${name} close relay`),
    openRelay: bit([507, 1 + 2 * offset], `${name} open relay`),
    closeInhibited: bit([508, 12 + offset], `${name} closing inhibited`),
    breakerNotReady: bit([508, 14 + offset], `${name} breaker not yet ready to close`, { inferred: 'The manual’s “PF” is taken to be the breaker’s ready-to-close contact.' }),
  });
}

// prettier-ignore
export const status = (): Point[] => [
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit([500, 8], 'In Auto', { help: 'Otherwise it is in Manual.' }),
    autoReturn: bit([509, 11], 'Transfers and returns by itself'),
  }),
  ...group('Mode', { prefix: 'control', ...STATUS }, {
    functionLock: bit([509, 12], 'Remote commands inhibited', { inferred: 'The Remote Inhibit input is taken to block every remote command.' }),
  }),
  ...source(1),
  ...source(2),
  ...group('Switch', { prefix: 'switch', ...STATUS }, {
    status: code(1094, 'Switch status', SWITCH_STATUS),
    statusTimer: seconds(1095, 'Switch timer'),
  }),
  ...group('Generator start', { prefix: 'generator', ...STATUS }, {
    startSignal: bit([500, 15], 'Generator start signal'),
  }),
  ...group('Generator start', { prefix: 'start', ...STATUS }, {
    status: code(1092, 'Generator start status', START_STATUS),
    statusTimer: seconds(1093, 'Generator start timer'),
    remoteOnLoad: bit([507, 12], 'Remote start, with load'),
    remoteOffLoad: bit([507, 13], 'Remote start, without load'),
    utilityAbnormal: bit([507, 14], 'Start for a utility failure'),
    scheduled: bit([507, 15], 'Scheduled start'),
    cycle: bit([508, 0], 'Start to take turns'),
    balancing: bit([508, 1], 'Start to balance run hours'),
    master: bit([508, 2], 'Start as the master'),
    scheduledNotRun: bit([508, 4], 'In a scheduled no-run period'),
    inhibited: bit([508, 10], 'Start inhibited'),
  }),
  ...group('Inputs', { prefix: 'io', ...STATUS }, ...terminals('input', 'Input', 12, [505, 0])),
  ...group('Outputs', { prefix: 'io', ...STATUS }, {
    horn: bit([500, 6], 'Horn'),
    elevator: bit([509, 5], 'Elevator signal'),
    fan: bit([509, 6], 'Fan'),
  }, ...numbered(1, 3, (n, offset) => ({ [`loadShed${n}`]: bit([509, offset], `Non-essential load ${n} shed`) })),
  ...terminals('output', 'Output', 12, [506, 0], { inferred: 'The manual repeats the inputs’ names here.' })),
];
