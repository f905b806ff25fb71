import { z } from 'zod';
import { id, problemSchema } from './common';
import { linkSchema } from './link';
import { identitySchema } from './state';

const unitId = z.number().int().min(0).max(255);

export const probeInputSchema = z
  .strictObject({
    link: linkSchema,
    firstUnitId: unitId.default(1),
    /** The same as the first if left out. */
    lastUnitId: unitId.optional(),
    timeoutMs: z.number().int().min(50).max(30_000).default(500),
  })
  .refine(({ firstUnitId, lastUnitId = firstUnitId }) => lastUnitId >= firstUnitId, {
    path: ['lastUnitId'],
    message: 'must not be below the first',
  });
export type ProbeInput = z.output<typeof probeInputSchema>;

/** Something answered at this unit id. Either `model` or `problem` is set. */
export const foundUnitSchema = z.object({
  unitId: z.number(),
  model: z.string().nullable(),
  modelName: z.string().nullable(),
  identity: identitySchema.nullable(),
  warnings: z.array(problemSchema),
  problem: problemSchema.nullable(),
});
export type FoundUnit = z.infer<typeof foundUnitSchema>;

export const probeSchema = z.object({
  id,
  status: z.enum(['running', 'finished', 'cancelled', 'failed']),
  /** How many unit ids were asked so far, of `total`. */
  asked: z.number(),
  total: z.number(),
  found: z.array(foundUnitSchema),
  /** Why it failed. */
  problem: problemSchema.nullable(),
});
export type Probe = z.infer<typeof probeSchema>;
