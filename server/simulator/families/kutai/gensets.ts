import type { Families } from '../family';

export const KUTAI_GENSETS: Families = {};
