// The transfer switch controllers that share one status map: KCU-70 manual, appendices 01 to 03.
import type { Model, ModelOption } from '../../types';
import { any } from '../../vocabulary';
import { kutaiModel, tablesUpTo } from '../common';
import { gateOf } from './gate';
import { ats245agSettings, DEVICE_NUMBERS, settings, type Particulars } from './settings';
import { IF_THREE_PHASE } from './shared-settings';
import { WIDE_VOLTAGE } from './sources';
import { BEHAVIOUR, readings } from './status';

const LAST_STATUS = { coil: 3, discrete: 30, input: 7 };

const transferSwitch = (
  name: string,
  minimumFirmware: string,
  { showsLock = false, ...particulars }: Particulars & { showsLock?: boolean },
): Model =>
  kutaiModel({
    name,
    kind: 'switch',
    minimumFirmware,
    deviceNumbers: Object.values(DEVICE_NUMBERS),
    build: ({ deviceNumber }) => ({
      ...BEHAVIOUR,
      points: [...readings(IF_THREE_PHASE, showsLock), ...settings(particulars, deviceNumber)],
      readable: tablesUpTo({ ...LAST_STATUS, holding: 34 }),
      gate: gateOf(showsLock),
    }),
  });

const PHASES_OPTION: ModelOption = {
  key: 'phases',
  label: 'Phases',
  help: 'This controller does not say how it is wired. On a single phase, its other two voltages mean nothing.',
  choices: [
    { value: 'three', label: 'Three phase' },
    { value: 'single', label: 'Single phase' },
  ],
};

const NEVER = any();

const ATS_245AG = kutaiModel({
  name: 'ATS-245AG',
  kind: 'switch',
  minimumFirmware: '20.05',
  options: [PHASES_OPTION],
  build({ options }) {
    const otherPhases = {
      inferred: 'No register gives the number of phases, so the device’s Phases option does.',
      ...(options.phases === 'single' && { meaningfulWhen: NEVER }),
    };
    return {
      ...BEHAVIOUR,
      points: [...readings(otherPhases, true), ...ats245agSettings()],
      readable: tablesUpTo({ ...LAST_STATUS, holding: 17 }),
      gate: gateOf(true),
    };
  },
});

export const ATS_MODELS = [
  transferSwitch('ATS-245', '29.04', { voltage: { over: [21, 29, 25], under: [16, 23, 19] } }),
  transferSwitch('ATS-385', '23.04', { voltage: { over: [39, 49, 42], under: [30, 41, 34] } }),
  transferSwitch('ATS-465', '26.03', { voltage: { over: [45, 53, 48], under: [35, 47, 40] } }),
  transferSwitch('ATS-245-DC', '18.04', { voltage: WIDE_VOLTAGE }),
  transferSwitch('ATS-22A-DC', '32.04', { voltage: WIDE_VOLTAGE, signalsMode: true, showsLock: true }),
  ATS_245AG,
];
