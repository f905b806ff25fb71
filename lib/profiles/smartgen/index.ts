import type { Model } from '../types';
import { HGM8151 } from './hgm8151';

export const SMARTGEN_MODELS: readonly Model[] = [
  // One line a family.
  HGM8151,
];
