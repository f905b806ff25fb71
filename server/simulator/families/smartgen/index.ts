import type { Families } from '../family';
import { Hgm8151 } from './hgm8151';

export const SMARTGEN: Families = { hgm8151: Hgm8151 };
