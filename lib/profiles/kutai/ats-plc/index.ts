import type { Model } from '../../types';

export const ATS_PLC_MODELS: readonly Model[] = [];
