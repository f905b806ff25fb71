import type { Model } from '../../types';

export const GCU_MODELS: readonly Model[] = [];
