import type { Problem } from '@/lib/api/common';
import { GenDeckError } from '@/lib/errors';
import { UnitSilent } from '../modbus/failures';

/** Silence behind an open connection points to the unit id, unless that unit has answered before. */
export function problemOf(cause: Error, everAnswered: boolean): Problem {
  if (cause instanceof UnitSilent && !everAnswered) return { code: 'wrong_unit', message: cause.message };
  if (cause instanceof GenDeckError) return { code: cause.code, message: cause.message };
  return { code: 'internal_error', message: `Reading the controller failed unexpectedly: ${cause.message}` };
}
