import type { Families } from '../family';
import { KutaiAts } from './ats';

export const KUTAI_SWITCHES: Families = { 'ats-245-dc': KutaiAts };
