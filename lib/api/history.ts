import { z } from 'zod';
import { instant, line } from './common';

export const historyQuerySchema = z.object({
  point: z.array(line(100)).min(1).max(24),
  /** An hour before `to` if left out. */
  from: instant.optional(),
  /** Now if left out. */
  to: instant.optional(),
  maxPoints: z.coerce.number().int().min(1).max(5000).default(500),
});
export type HistoryQuery = z.output<typeof historyQuerySchema>;

/** A sample of nulls is a gap: nothing good was read from then until the next sample. */
export const sampleSchema = z.object({
  at: instant,
  min: z.number().nullable(),
  avg: z.number().nullable(),
  max: z.number().nullable(),
});
export type Sample = z.infer<typeof sampleSchema>;

export const historySchema = z.object({
  series: z.array(z.object({ key: z.string(), unit: z.string().nullable(), samples: z.array(sampleSchema) })),
});
export type History = z.infer<typeof historySchema>;
