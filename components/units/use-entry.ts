import { conversionFor } from '@/lib/units/convert';
import { entryOf } from '@/lib/units/entry';
import { useUnits } from './use-units';

/** Shows and takes, in the user's unit, a figure that is kept in `unit`. */
export const useEntry = (unit: string | null, kind?: 'difference') =>
  entryOf(unit, conversionFor(unit, useUnits()), kind);
