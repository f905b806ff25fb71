import type { Families } from '../family';
import { Hat820 } from './hat820';
import { Hgm7100n } from './hgm7100n';
import { Hgm8151 } from './hgm8151';

export const SMARTGEN: Families = { hat820: Hat820, hgm7100n: Hgm7100n, hgm8151: Hgm8151 };
