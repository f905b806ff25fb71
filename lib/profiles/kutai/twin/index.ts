import type { Model } from '../../types';

export const TWIN_MODELS: readonly Model[] = [];
