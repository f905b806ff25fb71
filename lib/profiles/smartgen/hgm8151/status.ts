// Modes, breakers, inputs and outputs, and where each sequence stands.
import type { Point } from '../../types';
import { bit, code, codes, group, named, numbered, type Drafts } from '../../vocabulary';
import { ENGINE_STATUS, REMOTE_START_STATUS, STATUS, UTILITY_STATUS } from '../hgm/common';
import { plain, seconds } from '../quantities';

const BREAKER_STATUS = codes({
  synchronising: [0, 'Synchronising'],
  closeDelay: [1, 'Close delay'],
  closing: [2, 'Waiting for it to close'],
  closed: [3, 'Closed'],
  unloading: [4, 'Shedding its load'],
  openDelay: [5, 'Open delay'],
  opening: [6, 'Waiting for it to open'],
  open: [7, 'Open'],
});

/** A terminal's own signal, and whether the controller counts it as active. */
const inputLines = (id: string, text: string, count: number, signal: [number, number], active: number): Drafts[] =>
  numbered(1, count, (n, offset) => {
    const nameable = named(`${id}${n}`, `${text} ${n}`);
    return {
      [`${id}${n}`]: bit([signal[0], signal[1] + offset], `${text} ${n} signal`, nameable),
      [`${id}${n}Active`]: bit([active, offset], `${text} ${n} active`, nameable),
    };
  });

const RENUMBERED = 'The manual calls all sixteen bits output 1.';

// prettier-ignore
export const status = (): Point[] => [
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    test: bit([0, 8], 'In Test'),
    auto: bit([0, 9], 'In Auto'),
    manual: bit([0, 10], 'In Manual'),
    off: bit([0, 11], 'In Off (Stop)'),
  }),
  ...group('Engine', { prefix: 'engine', ...STATUS }, {
    status: code(189, 'Engine status', ENGINE_STATUS),
    statusTimer: seconds(190, 'Engine timer'),
    remoteStart: code(191, 'Remote start status', REMOTE_START_STATUS),
    remoteStartTimer: seconds(192, 'Remote start timer'),
  }),
  ...group('Generator', { prefix: 'generator', ...STATUS }, {
    normal: bit([43, 2], 'Generator within its limits'),
    onLoad: bit([43, 3], 'Generator breaker closed'),
    breakerStatus: code(193, 'Generator breaker status', BREAKER_STATUS),
    breakerTimer: seconds(194, 'Generator breaker timer'),
  }),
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
    breakerStatus: plain(197, 'Utility breaker status number', { help: 'The manual has no table for these numbers.' }),
    breakerTimer: seconds(198, 'Utility breaker timer', { inferred: 'Seconds, like the other timers.' }),
  }),
  ...group('Inputs', { prefix: 'io', ...STATUS }, {
    emergencyStop: bit([35, 0], 'Emergency stop signal'),
  }, ...inputLines('input', 'Input', 8, [35, 1], 45)),
  ...group('Outputs', { prefix: 'io', ...STATUS }, {
    fuelRelay: bit([37, 0], 'Fuel relay'),
    startRelay: bit([37, 1], 'Starter relay'),
    runningLamp: bit([43, 4], 'Running lamp'),
    muteLamp: bit([43, 5], 'Mute lamp'),
  }, ...numbered(1, 6, (n) => ({ [`output${n}`]: bit([37, 1 + n], `Output ${n}`, named(`output${n}`, `Output ${n}`)) }))),
  ...group('Expansion inputs', { prefix: 'io', ...STATUS }, ...inputLines('expansionInput', 'Expansion input', 16, [36, 0], 46)),
  ...group('Expansion outputs', { prefix: 'io', ...STATUS }, ...numbered(1, 16, (n, offset) => {
    const [id, text] = [`expansionOutput${n}`, `Expansion output ${n}`];
    return { [id]: bit([38, offset], text, { ...named(id, text), inferred: RENUMBERED }) };
  })),
  // Each has a bit in the alarm areas too, which says what the controller does about it.
  ...group('Expansion modules', { prefix: 'modules', ...STATUS }, {
    expansionInputSilent: bit([42, 0], 'Input expander not answering'),
    expansionOutputSilent: bit([42, 1], 'Output expander not answering'),
    ain24Module1Silent: bit([42, 2], 'AIN24 module 1 not answering'),
    ain24Module2Silent: bit([42, 3], 'AIN24 module 2 not answering'),
  }),
];
