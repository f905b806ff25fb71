import { z } from 'zod';
import { id, instant } from './common';
import { contactSchema } from './state';

const exchangeSchema = z.object({
  at: instant,
  unitId: z.number(),
  tookMs: z.number(),
  /** Hexadecimal bytes from the unit id on, without the header or checksum. */
  request: z.string(),
  reply: z.string().nullable(),
  /** A problem code. */
  error: z.string().nullable(),
});

const unitSchema = contactSchema.extend({
  deviceId: id,
  name: z.string(),
  modelName: z.string(),
  unitId: z.number(),
  pollIntervalMs: z.number(),
  timeoutMs: z.number(),
  /** This and `errors` count from when polling began. */
  requests: z.number(),
  errors: z.array(z.object({ code: z.string(), count: z.number() })),
  /** Of the latest replies. */
  replyMs: z.object({ fastest: z.number(), median: z.number(), slowest: z.number() }).nullable(),
});
export type UnitDiagnostics = z.infer<typeof unitSchema>;

/** `GET /devices/{id}/diagnostics`. */
export const diagnosticsSchema = z.object({
  /** The devices on the wire that the caller may see, this one included. */
  units: z.array(unitSchema),
  /** How many more belong to other sites. */
  hiddenUnits: z.number(),
  /** This device's, newest first. */
  exchanges: z.array(exchangeSchema),
});
export type Diagnostics = z.infer<typeof diagnosticsSchema>;
