// KCU-70 manual, appendices 04 and 05.
import type { Model } from '../../types';
import { gateOf } from '../ats/gate';
import { kutaiModel, tablesUpTo } from '../common';
import { BEHAVIOUR } from './behaviour';
import { settings, START_DELAY_IN_MINUTES } from './settings';
import { readings } from './status';

export const ATS_PLC_MODELS: readonly Model[] = [
  kutaiModel({
    name: 'ATS-PLC',
    kind: 'switch',
    minimumFirmware: '07.03',
    deviceNumbers: START_DELAY_IN_MINUTES,
    build: ({ deviceNumber }) => ({
      ...BEHAVIOUR,
      points: [...readings(), ...settings(deviceNumber)],
      readable: tablesUpTo({ coil: 11, discrete: 56, input: 17, holding: 47 }),
      gate: { ...gateOf(false), password: 'control.passwordSet' },
    }),
  }),
];
