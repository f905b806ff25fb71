import type { Model } from '../types';
import { HAT820 } from './hat820';
import { HGM7100N } from './hgm7100n';
import { HGM8151 } from './hgm8151';

export const SMARTGEN_MODELS: readonly Model[] = [
  // One line a family.
  HGM8151,
  HGM7100N,
  HAT820,
];
