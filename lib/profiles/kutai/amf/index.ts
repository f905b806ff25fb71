import type { Model } from '../../types';

export const AMF_MODELS: readonly Model[] = [];
