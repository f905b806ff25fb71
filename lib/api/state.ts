import { z } from 'zod';
import { ENGINE_STATES, MODES, SEVERITIES, SOURCE_IDS, SOURCE_KINDS, STEPS } from '../profiles/roles';
import { TABLES } from '../profiles/types';
import { QUALITIES } from '../readings/types';
import { instant, problemSchema } from './common';

export const pointValueSchema = z.union([z.number(), z.boolean(), z.string()]);

export const pointInfoSchema = z.object({
  key: z.string(),
  label: z.string(),
  group: z.string(),
  kind: z.enum(['bit', 'number', 'code', 'computed']),
  unit: z.string().nullable(),
  severity: z.enum(SEVERITIES).nullable(),
  role: z.string().optional(),
  help: z.string().optional(),
  /** What was concluded without the manual saying so. */
  inferred: z.string().optional(),
  isSetting: z.boolean().optional(),
  /** Digits after the decimal point. */
  decimals: z.number().optional(),
  codes: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
  source: z
    .object({ table: z.enum(TABLES), address: z.number(), bit: z.number().optional(), count: z.number().optional() })
    .optional(),
});
export type PointInfo = z.infer<typeof pointInfoSchema>;

export const pointStateSchema = pointInfoSchema.extend({
  value: pointValueSchema.nullable(),
  quality: z.enum(QUALITIES),
});
export type PointState = z.infer<typeof pointStateSchema>;

/** All that a one-line diagram needs. Whatever is not known from good readings is null or `unknown`. */
export const plantSchema = z.object({
  mode: z.enum(MODES),
  sources: z.array(
    z.object({
      id: z.enum(SOURCE_IDS),
      kind: z.enum(SOURCE_KINDS),
      label: z.string(),
      live: z.boolean().nullable(),
      onLoad: z.boolean().nullable(),
      volts: z.number().nullable(),
      hertz: z.number().nullable(),
    }),
  ),
  load: z.object({
    live: z.boolean().nullable(),
    kw: z.number().nullable(),
    kva: z.number().nullable(),
    amps: z.number().nullable(),
  }),
  engine: z.enum(ENGINE_STATES),
  step: z.object({ name: z.enum(STEPS), secondsLeft: z.number().nullable() }).nullable(),
});
export type Plant = z.infer<typeof plantSchema>;

export const stateSchema = plantSchema.extend({ points: z.array(pointStateSchema) });
export type State = z.infer<typeof stateSchema>;

export const identitySchema = z.object({
  productName: z.string(),
  deviceNumber: z.number(),
  serialNumber: z.string().nullable(),
  firmware: z.string().nullable(),
  moduleSerialNumber: z.string().nullable(),
  moduleFirmware: z.string().nullable(),
});
export type Identity = z.infer<typeof identitySchema>;

export const contactSchema = z.object({
  status: z.enum(['connecting', 'online', 'offline']),
  lastSeenAt: instant.nullable(),
  problem: problemSchema.nullable(),
  identity: identitySchema.nullable(),
  /** What deserves attention although the device is read, such as `old_firmware`. */
  warnings: z.array(problemSchema),
  /** The recent time from poll to poll, which a slow bus stretches. Null until there were two in a row. */
  achievedIntervalMs: z.number().nullable(),
});
export type Contact = z.infer<typeof contactSchema>;
