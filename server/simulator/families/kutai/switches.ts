import { ATS_MODELS } from '@/lib/profiles/kutai/ats';
import type { Families } from '../family';
import { KutaiAts } from './ats';
import { KutaiAtsPlc } from './ats-plc';
import { KutaiAts332, KutaiAts342 } from './twin';

export const KUTAI_SWITCHES: Families = {
  ...Object.fromEntries(ATS_MODELS.map(({ id }) => [id, KutaiAts])),
  'ats-plc': KutaiAtsPlc,
  'ats-332': KutaiAts332,
  'ats-342': KutaiAts342,
};
