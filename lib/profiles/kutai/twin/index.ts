// The switches between two generators: KCU-70 manual, appendices 06 to 08.
import type { Model, Point } from '../../types';
import { gateOf } from '../ats/gate';
import { kutaiModel, tablesUpTo } from '../common';
import { ats332Settings, ats342Settings, DOUBLED_FAULT_DELAYS } from './settings';
import { BEHAVIOUR, readings } from './status';

const profileOf = (settings: Point[], { showsLock }: { showsLock: boolean }) => ({
  ...BEHAVIOUR,
  points: [...readings(showsLock), ...settings],
  readable: tablesUpTo({ coil: 3, discrete: 37, input: 8, holding: 24 }),
  gate: gateOf(showsLock),
});

export const TWIN_MODELS: readonly Model[] = [
  kutaiModel({
    name: 'ATS-332',
    kind: 'switch',
    minimumFirmware: '01.05',
    build: () => profileOf(ats332Settings(), { showsLock: false }),
  }),
  kutaiModel({
    name: 'ATS-342',
    kind: 'switch',
    minimumFirmware: '01.04',
    deviceNumbers: [DOUBLED_FAULT_DELAYS],
    build: ({ deviceNumber }) => profileOf(ats342Settings(deviceNumber), { showsLock: true }),
  }),
];
