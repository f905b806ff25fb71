import { z } from 'zod';
import { instant } from './common';
import { LEVELS } from './history';

const days = (number: z.ZodNumber | z.ZodCoercedNumber) =>
  number
    .int('must be a whole number of days')
    .min(1, 'must be 1 day or more')
    .max(36_500, 'must be 36,500 days or fewer');

/** For how many days each level is kept. */
export const retentionSchema = z.object({
  readings: days(z.number()),
  minutes: days(z.number()),
  hours: days(z.number()),
});
export type Retention = z.infer<typeof retentionSchema>;

/** Shows what these times would do, and changes nothing. */
export const storageQuerySchema = z.object({
  readings: days(z.coerce.number()).optional(),
  minutes: days(z.coerce.number()).optional(),
  hours: days(z.coerce.number()).optional(),
});

const usageSchema = z.object({
  bytes: z.number(),
  /** A year from now, at the recent rate. Null until there is a day to judge by. */
  forecastBytes: z.number().nullable(),
});

export const storageSchema = z.object({
  retention: retentionSchema,
  levels: z.array(
    usageSchema.extend({
      level: z.enum(LEVELS),
      oldestAt: instant.nullable(),
      /** What `retention` no longer keeps. */
      expired: z.object({ before: instant, bytes: z.number() }).nullable(),
    }),
  ),
  incidents: usageSchema,
  /** The whole database. Its forecast holds all but history at its present size. */
  total: usageSchema,
});
export type Storage = z.infer<typeof storageSchema>;
