import type { Model } from '../types';
import { AMF_MODELS } from './amf';
import { ATS_MODELS } from './ats';
import { ATS_PLC_MODELS } from './ats-plc';
import { GCU_MODELS } from './gcu';
import { TWIN_MODELS } from './twin';

export const KUTAI_MODELS: readonly Model[] = [
  ...ATS_MODELS,
  ...ATS_PLC_MODELS,
  ...TWIN_MODELS,
  ...AMF_MODELS,
  ...GCU_MODELS,
];
