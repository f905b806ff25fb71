import type { Families } from '../family';
import { KutaiAmf } from './amf';
import { KutaiGcu } from './gcu';

export const KUTAI_GENSETS: Families = {
  'amf-10': KutaiAmf,
  'amf-11': KutaiAmf,
  'gcu-100': KutaiGcu,
  'gcu-3000': KutaiGcu,
};
