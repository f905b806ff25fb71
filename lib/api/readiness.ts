import { z } from 'zod';
import { CHECK_STATUSES, CHECKS, READINESS } from '../readiness/kinds';
import { id, instant } from './common';

const findingSchema = z.object({
  check: z.enum(CHECKS),
  status: z.enum(CHECK_STATUSES),
  /** Null where it is about the site as a whole. */
  deviceId: id.nullable(),
  deviceName: z.string().nullable(),
  message: z.string(),
});
export type Finding = z.infer<typeof findingSchema>;

/** An item of `GET /readiness`. */
export const readinessSummarySchema = z.object({
  siteId: id,
  siteName: z.string(),
  status: z.enum(READINESS),
  /** All that keeps it from being ready, worst first. */
  reasons: z.array(findingSchema),
  /** False while its battery trend, start times and tests are still being read, as just after a start. */
  complete: z.boolean(),
  at: instant,
});
export type ReadinessSummary = z.infer<typeof readinessSummarySchema>;

export const readinessSchema = readinessSummarySchema.extend({
  /** Every check, with the status of its worst finding. */
  checks: z.array(
    z.object({ check: z.enum(CHECKS), status: z.enum(CHECK_STATUSES), findings: z.array(findingSchema) }),
  ),
});
export type Readiness = z.infer<typeof readinessSchema>;
