import { z } from 'zod';
import { instant, line } from './common';
import { plantSchema } from './state';

export const historyQuerySchema = z.object({
  point: z.array(line(100)).min(1).max(24),
  /** An hour before `to` if left out. */
  from: instant.optional(),
  /** Now if left out. */
  to: instant.optional(),
  maxPoints: z.coerce.number().int().min(1).max(5000).default(500),
});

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

/** `readings` are stored polls. The others hold the minimum, mean and maximum of all polls. */
export const LEVELS = ['readings', 'minutes', 'hours'] as const;
export type Level = (typeof LEVELS)[number];

export const exportQuerySchema = z.object({
  /** Each is a device's id, a colon and a point's key. */
  series: z
    .array(line(140).regex(/^[\da-f-]{36}:./, "must be a device's id, a colon and a point's key"))
    .min(1)
    .max(200),
  from: instant.optional(),
  to: instant.optional(),
  /** If left out, the finest that is kept for the whole range and suits its length. */
  level: z.enum(LEVELS).optional(),
});

export const replayQuerySchema = z.object({
  from: instant,
  to: instant,
  /** Beyond this, frames in which only measurements moved are thinned out evenly. */
  maxFrames: z.coerce.number().int().min(10).max(5000).default(2000),
});

/** Holds until the next frame. With no `plant` it is a gap: nothing is known. */
export const frameSchema = z.object({
  at: instant,
  plant: plantSchema.nullable(),
  /** In the order of `points`, null where not good. Empty in a gap. */
  values: z.array(z.number().nullable()),
});
export type Frame = z.infer<typeof frameSchema>;

export const replaySchema = z.object({
  /** The device's numbers that have a role. */
  points: z.array(
    z.object({
      key: z.string(),
      role: z.string(),
      label: z.string(),
      unit: z.string().nullable(),
      decimals: z.number(),
    }),
  ),
  /** The first is at `from`. */
  frames: z.array(frameSchema),
  /** Where the frames end: before the `to` that was asked for if they did not all fit. Ask again from here. */
  to: instant,
});
export type Replay = z.infer<typeof replaySchema>;
