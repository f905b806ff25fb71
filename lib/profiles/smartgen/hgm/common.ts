// Registers that mean the same on the HGM generator controllers.
import type { Point } from '../../types';
import { codes, group, joined, u16 } from '../../vocabulary';
import { clock, SLOW } from '../lines';
import { plain } from '../quantities';

export const ENGINE_STATUS = codes({
  standby: [0, 'At rest'],
  preheat: [1, 'Preheating'],
  fuelOn: [2, 'Fuel on'],
  cranking: [3, 'Cranking'],
  crankRest: [4, 'Resting between cranks'],
  safetyDelay: [5, 'Started, protections held off'],
  startIdle: [6, 'Idling after the start'],
  warmingUp: [7, 'Warming up'],
  waitingForLoad: [8, 'Ready for load'],
  running: [9, 'Running'],
  coolingDown: [10, 'Cooling down'],
  stopIdle: [11, 'Idling before the stop'],
  stopSolenoid: [12, 'Stop solenoid on'],
  waitingForStop: [13, 'Running down'],
  failedToStop: [14, 'Failed to stop'],
  afterStop: [15, 'Just stopped'],
});

export const REMOTE_START_STATUS = codes({
  idle: [0, 'No delay running'],
  startDelay: [1, 'Start delay'],
  stopDelay: [2, 'Stop delay'],
});

export const UTILITY_STATUS = codes({
  normal: [0, 'Normal'],
  returning: [1, 'Back, being confirmed'],
  abnormal: [2, 'Abnormal'],
  failing: [3, 'Failing, being confirmed'],
});

const version = u16({ scale: 0.1 });
const RELEASE_PARTS = ['Year', 'Month', 'Day'].map((part) => `controller.release${part}`);

// prettier-ignore
export const controllerAndClock = (): Point[] => [
  ...group('Controller', { prefix: 'controller', ...SLOW }, {
    modelNumber: plain(217, 'Model number'),
    softwareVersion: version(218, 'Software version'),
    hardwareVersion: version(219, 'Hardware version'),
    releaseDate: joined('date', RELEASE_PARTS, 'Release date'),
    releaseYear: plain(220, 'Release year'),
    releaseMonth: plain(221, 'Release month'),
    releaseDay: plain(222, 'Release day'),
  }),
  ...clock(225),
];
