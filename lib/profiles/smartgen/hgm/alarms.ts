// The alarm bits that the HGM generator controllers keep in the same places.
import { SEVERITIES } from '../../roles';
import type { Point } from '../../types';
import {
  above,
  any,
  anyOn,
  bit,
  group,
  not,
  numbered,
  oneOf,
  shutdown,
  trip,
  warning,
  type Drafts,
} from '../../vocabulary';
import { READ_PANEL, STATUS } from '../lines';
import { sensorFaults } from './causes';

// An engine at rest is low on speed, frequency and voltage. The latched shutdowns for these count at rest too.
// The frequency keeps a status code that we do not know from hiding a running generator's warning.
export const ENGINE_ACTIVE = any(not(oneOf('engine.status', 'standby', 'afterStop')), above('generator.frequency', 0));

const unless = (...names: string[]) => not(anyOn(...names.map((name) => `summary.${name}`)));

// A wider summary gives way to a narrower one, so that one unknown cause is one alarm.
// prettier-ignore
export const summaries = (): Point[] => group('Alarm summary', { prefix: 'summary', ...STATUS }, {
  alarm: warning([0, 0], 'Controller alarm', READ_PANEL, { summarises: SEVERITIES, onlyWhen: unless('shutdown', 'warning', 'tripAndStop', 'trip', 'stopped') }),
  shutdown: shutdown([0, 1], 'Controller shutdown', READ_PANEL, { summarises: ['shutdown'] }),
  warning: warning([0, 2], 'Controller warning', READ_PANEL, { summarises: ['warning'] }),
  tripAndStop: trip([0, 3], 'Controller trip and stop', READ_PANEL, { summarises: ['trip'] }),
  trip: trip([0, 4], 'Controller trip', READ_PANEL, { summarises: ['trip'] }),
  stopped: shutdown([0, 5], 'Stopped by an alarm', READ_PANEL, { summarises: ['shutdown', 'trip'], onlyWhen: unless('shutdown', 'tripAndStop') }),
});

export const auxiliarySensors = (register: number) =>
  [1, 2].flatMap((n) => sensorFaults(`sensor${n}`, `Auxiliary sensor ${n}`, [register, 4 * n]));

// prettier-ignore
export const stateIndications = (...own: Drafts[]): Point[] => group('Indications', { prefix: 'indication', ...STATUS }, {
  scheduledNotRun: bit([31, 2], 'In a scheduled no-run period'),
  autoInput: bit([32, 6], 'Auto mode input on'),
  autoInhibited: bit([32, 7], 'Auto mode inhibited'),
  utilityNormal: bit([34, 0], 'Utility normal (indication)'),
  utilityAbnormal: bit([34, 1], 'Utility abnormal (indication)'),
  generatorStart: bit([34, 2], 'Generator start (indication)'),
  generatorStop: bit([34, 3], 'Generator stop (indication)'),
  utilityOnLoad: bit([34, 4], 'Utility on load (indication)'),
  generatorOnLoad: bit([34, 5], 'Generator on load (indication)'),
  inAuto: bit([34, 6], 'Auto mode (indication)'),
  notInAuto: bit([34, 7], 'Auto mode inactive (indication)'),
}, ...numbered(1, 3, (n) => ({ [`configuration${n}`]: bit([32, 9 + n], `Alternative configuration ${n} in use`) })), ...own);
