import { z } from 'zod';
import { instant } from './common';
import { linkSchema } from './link';

export const workerName = z
  .string()
  .regex(/^\w[\w.-]{0,62}$/, 'must be 1 to 63 letters, digits, dots, dashes or underscores');

export const pinInputSchema = z.strictObject({
  link: linkSchema,
  /** Null lifts the pin. */
  worker: workerName.nullable(),
});
export type PinInput = z.input<typeof pinInputSchema>;

const placedLinkSchema = z.object({
  link: linkSchema,
  siteNames: z.array(z.string()),
  devices: z.number(),
  pinnedTo: z.string().nullable(),
  /** The worker that polls it now. */
  worker: z.string().nullable(),
  /** Why none does. */
  obstacle: z.enum(['needs_pin', 'pin_conflict', 'no_worker']).nullable(),
});
export type PlacedLink = z.infer<typeof placedLinkSchema>;

export const workersSchema = z.object({
  /** False where one process does everything, and pins have no effect. */
  clustered: z.boolean(),
  workers: z.array(z.object({ name: z.string(), startedAt: instant, devices: z.number() })),
  links: z.array(placedLinkSchema),
});
export type Workers = z.infer<typeof workersSchema>;
