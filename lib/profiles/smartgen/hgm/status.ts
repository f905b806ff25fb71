// Modes, breakers, inputs and outputs that the HGM generator controllers keep in the same places.
import type { Point } from '../../types';
import { bit, code, group, named, numbered, type Drafts } from '../../vocabulary';
import { STATUS, terminals } from '../lines';
import { seconds } from '../quantities';
import { ENGINE_STATUS, REMOTE_START_STATUS, UTILITY_STATUS } from './common';

/** A terminal's own signal, and whether the controller counts it as active. */
export const inputLines = (
  id: string,
  text: string,
  count: number,
  signal: [number, number],
  active: number,
): Drafts[] =>
  numbered(1, count, (n, offset) => {
    const nameable = named(`${id}${n}`, `${text} ${n}`);
    return {
      [`${id}${n}`]: bit([signal[0], signal[1] + offset], `${text} ${n} signal`, nameable),
      [`${id}${n}Active`]: bit([active, offset], `${text} ${n} active`, nameable),
    };
  });

/** What a model adds to each group. */
type OwnLines = Partial<Record<'mode' | 'generator' | 'utility' | 'outputs', Drafts>>;

// prettier-ignore
export const hgmStatus = (inputCount: number, { mode = {}, generator = {}, utility = {}, outputs = {} }: OwnLines): Point[] => [
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit([0, 9], 'In Auto'),
    manual: bit([0, 10], 'In Manual'),
    off: bit([0, 11], 'In Off (Stop)'),
  }, mode),
  ...group('Engine', { prefix: 'engine', ...STATUS }, {
    status: code(189, 'Engine status', ENGINE_STATUS),
    statusTimer: seconds(190, 'Engine timer'),
    remoteStart: code(191, 'Remote start status', REMOTE_START_STATUS),
    remoteStartTimer: seconds(192, 'Remote start timer'),
  }),
  ...group('Generator', { prefix: 'generator', ...STATUS }, {
    normal: bit([43, 2], 'Generator within its limits'),
    onLoad: bit([43, 3], 'Generator breaker closed'),
  }, generator),
  ...group('Utility', { prefix: 'utility', ...STATUS }, {
    normal: bit([43, 0], 'Utility within its limits'),
    onLoad: bit([43, 1], 'Utility breaker closed'),
    abnormal: bit([44, 0], 'Utility outside its limits'),
    overVoltage: bit([44, 1], 'Utility voltage high'),
    underVoltage: bit([44, 2], 'Utility voltage low'),
    overFrequency: bit([44, 3], 'Utility frequency high'),
    underFrequency: bit([44, 4], 'Utility frequency low'),
    phaseLoss: bit([44, 5], 'Utility phase lost'),
    phaseSequence: bit([44, 6], 'Utility phase order wrong'),
    dead: bit([44, 7], 'Utility has no power'),
    status: code(195, 'Utility status', UTILITY_STATUS),
    statusTimer: seconds(196, 'Utility timer'),
  }, utility),
  ...group('Inputs', { prefix: 'io', ...STATUS }, {
    emergencyStop: bit([35, 0], 'Emergency stop signal'),
  }, ...inputLines('input', 'Input', inputCount, [35, 1], 45)),
  ...group('Outputs', { prefix: 'io', ...STATUS }, {
    fuelRelay: bit([37, 0], 'Fuel relay'),
    startRelay: bit([37, 1], 'Starter relay'),
  }, outputs, ...terminals('output', 'Output', 6, [37, 2])),
];
