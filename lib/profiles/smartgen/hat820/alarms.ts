// Registers 500, 503 and 504. A fault is latched and stops the switch; a warning follows its cause.
import { SEVERITIES } from '../../roles';
import type { Point } from '../../types';
import { anyOn, group, not, numbered, shutdown, trip, warning } from '../../vocabulary';
import { READ_PANEL, STATUS } from '../lines';

const MECHANISM = 'Check the switch, its control supply and its position contacts, then reset the alarm.';
const SHED_LOAD = 'Reduce the load, and look for a fault downstream.';
const FORCED_OPEN = 'Find out on site why the forced-open input is on: it is often wired to the fire alarm.';
const SYNC = 'Check that both sources match in voltage, frequency and phase order.';

// prettier-ignore
export const alarms = (): Point[] => [
  ...group('Alarm summary', { prefix: 'summary', ...STATUS }, {
    alarm: warning([500, 0], 'Controller alarm', READ_PANEL, { summarises: SEVERITIES, onlyWhen: not(anyOn('summary.shutdown', 'summary.warning')) }),
    shutdown: shutdown([500, 1], 'Controller fault', READ_PANEL, { summarises: ['shutdown', 'trip'] }),
    warning: warning([500, 2], 'Controller warning', READ_PANEL, { summarises: ['warning'] }),
  }),
  ...group('Faults', { prefix: 'shutdown', ...STATUS }, {
    transferFailed: shutdown([503, 0], 'Failed transfer', MECHANISM),
    forcedOpen: shutdown([503, 10], 'Forced open (fault)', FORCED_OPEN),
    syncFailed: shutdown([503, 14], 'Failed synchronising (fault)', SYNC),
  }, ...numbered(1, 2, (n, offset) => ({
    [`source${n}CloseFailed`]: shutdown([503, 1 + 3 * offset], `Source ${n} failed to close`, MECHANISM),
    [`source${n}OpenFailed`]: shutdown([503, 2 + 3 * offset], `Source ${n} failed to open`, MECHANISM),
    [`source${n}LoadDead`]: shutdown([503, 6 + offset], `No voltage behind the source ${n} breaker`, 'Check the breaker’s main contacts and the load’s sensing wires.'),
    [`source${n}Generator`]: shutdown([503, 11 + offset], `Source ${n} generator fault`, 'Read the alarm at the generator’s own controller, and check its start wires.'),
  }))),
  ...group('Trips', { prefix: 'trip', ...STATUS }, ...numbered(1, 2, (n, offset) => ({
    [`source${n}Overcurrent`]: trip([503, 8 + offset], `Source ${n} overcurrent (trip)`, SHED_LOAD),
    [`source${n}Breaker`]: trip([503, 13 + 2 * offset], `Source ${n} breaker tripped`, 'Have an electrician find the cause before the breaker is reset.'),
  }))),
  ...group('Warnings', { prefix: 'warning', ...STATUS }, {
    forcedOpen: warning([504, 2], 'Forced open (warning)', FORCED_OPEN),
    lowBattery: warning([504, 3], 'Low battery voltage', 'Check the controller’s battery and its charger.'),
    highBattery: warning([504, 4], 'High battery voltage', 'Check the battery charger.'),
    syncFailed: warning([504, 5], 'Failed synchronising (warning)', SYNC),
    temperatureSensorOpen: warning([504, 7], 'Open temperature sensor', 'Check the sensor and its wires.'),
  }, ...numbered(1, 2, (n, offset) => ({
    [`source${n}Overcurrent`]: warning([504, offset], `Source ${n} overcurrent (warning)`, SHED_LOAD),
    [`source${n}SensingOpen`]: warning([504, 8 + offset], `Source ${n} voltage sensing wire broken`, 'Check the voltage transformer’s wires and fuses.'),
  }))),
];
