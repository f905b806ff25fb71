// Modes, breakers, inputs and outputs, and where each sequence stands.
import type { Point } from '../../types';
import { bit, code, codes, group } from '../../vocabulary';
import { hgmStatus, inputLines } from '../hgm/status';
import { STATUS, terminals } from '../lines';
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

const RENUMBERED = 'The manual calls all sixteen bits output 1.';

// prettier-ignore
export const status = (): Point[] => [
  ...hgmStatus(8, {
    mode: { test: bit([0, 8], 'In Test') },
    generator: {
      breakerStatus: code(193, 'Generator breaker status', BREAKER_STATUS),
      breakerTimer: seconds(194, 'Generator breaker timer'),
    },
    utility: {
      breakerStatus: plain(197, 'Utility breaker status number', { help: 'The manual has no table for these numbers.' }),
      breakerTimer: seconds(198, 'Utility breaker timer', { inferred: 'Seconds, like the other timers.' }),
    },
    outputs: { runningLamp: bit([43, 4], 'Running lamp'), muteLamp: bit([43, 5], 'Mute lamp') },
  }),
  ...group('Expansion inputs', { prefix: 'io', ...STATUS }, ...inputLines('expansionInput', 'Expansion input', 16, [36, 0], 46)),
  ...group('Expansion outputs', { prefix: 'io', ...STATUS }, ...terminals('expansionOutput', 'Expansion output', 16, [38, 0], { inferred: RENUMBERED })),
  // Each has a bit in the alarm areas too, which says what the controller does about it.
  ...group('Expansion modules', { prefix: 'modules', ...STATUS }, {
    expansionInputSilent: bit([42, 0], 'Input expander not answering'),
    expansionOutputSilent: bit([42, 1], 'Output expander not answering'),
    ain24Module1Silent: bit([42, 2], 'AIN24 module 1 not answering'),
    ain24Module2Silent: bit([42, 3], 'AIN24 module 2 not answering'),
  }),
];
