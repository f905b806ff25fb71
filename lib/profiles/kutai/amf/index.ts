// The controllers that run an engine and move the load: KCU-70 manual, appendices 09 to 12.
import type { Model, Point } from '../../types';
import { kutaiModel, tablesUpTo } from '../common';
import { GATE } from '../genset/readings';
import { behaviour } from './behaviour';
import { amf10Settings, amf11Settings } from './settings';
import { readings, type AmfInputs } from './status';

const amf = (name: string, inputs: AmfInputs, settings: () => Point[], lastSetting: number): Model =>
  kutaiModel({
    name,
    kind: 'amf',
    minimumFirmware: '01.03',
    build: () => ({
      ...behaviour(inputs),
      points: [...readings(inputs), ...settings()],
      readable: tablesUpTo({ coil: 9, discrete: 57, input: 14, holding: lastSetting }),
      gate: GATE,
    }),
  });

const AMF_10: AmfInputs = {
  shutdowns: { input1: 16 },
  warnings: { input1: 26, overcurrent: 30, batteryVoltage: 31, maintenanceDue: 32 },
  sequence: 33,
  remoteTest: 45,
  manual: { utilityFailed: 48, toGenerator: 49 },
};

const AMF_11: AmfInputs = {
  shutdowns: { fire: 16 },
  warnings: { fire: 26, failedToStop: 30, overcurrent: 31, batteryVoltage: 32, maintenanceDue: 33 },
  sequence: 34,
  remoteTest: null,
  manual: { toGenerator: 48, utilityFailed: 49 },
};

export const AMF_MODELS = [amf('AMF-10', AMF_10, amf10Settings, 54), amf('AMF-11', AMF_11, amf11Settings, 55)];
