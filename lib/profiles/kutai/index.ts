import type { Model } from '../types';
import { ATS_MODELS } from './ats';

export const KUTAI_MODELS: readonly Model[] = [
  // One line a family.
  ...ATS_MODELS,
];
