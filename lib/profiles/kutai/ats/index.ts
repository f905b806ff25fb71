// The transfer switch controllers that share one status map: KCU-70 manual, appendices 01 and 02.
import type { Model } from '../../types';
import { oneOf } from '../../vocabulary';
import { kutaiModel, tablesUpTo } from '../common';
import { DEVICE_NUMBERS, settings, type VoltageLimits } from './settings';
import { BEHAVIOUR, readings } from './status';

const transferSwitch = (name: string, minimumFirmware: string, voltage: VoltageLimits): Model =>
  kutaiModel({
    name,
    kind: 'switch',
    minimumFirmware,
    deviceNumbers: Object.values(DEVICE_NUMBERS),
    build: ({ deviceNumber }) => ({
      ...BEHAVIOUR,
      points: [...readings(oneOf('settings.phases', 'three')), ...settings(voltage, deviceNumber)],
      readable: tablesUpTo({ coil: 3, discrete: 30, input: 7, holding: 34 }),
      gate: { remoteEnabled: 'control.remoteEnabled', functionLock: null },
    }),
  });

export const ATS_MODELS = [transferSwitch('ATS-245-DC', '18.04', { over: [11, 53, 25], under: [8, 47, 18] })];
