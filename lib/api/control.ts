import { z } from 'zod';
import { MODES, SOURCE_IDS } from '../profiles/roles';
import { COMMAND_GROUPS, HAZARDS, type Condition } from '../profiles/types';
import { id, instant, line } from './common';
import { pointValueSchema } from './state';

const MOST_VALUES = 500;

const conditionSchema = z.record(z.string(), z.unknown()) as unknown as z.ZodType<Condition, Condition>;

/** A command that a device has. Any hazard means that `confirm` must be the device's name. */
export const commandOfferSchema = z.object({
  name: z.string(),
  label: z.string(),
  group: z.enum([...COMMAND_GROUPS, 'settings']),
  effect: z.string(),
  hazards: z.array(z.enum(HAZARDS)),
  needsMode: z.array(z.enum(MODES)).nullable(),
  /** A rule over point keys that must hold, and what to say if it does not. */
  needs: z.object({ when: conditionSchema, otherwise: z.string() }).nullable(),
  /** The key of the bit that says that a password blocks this command. */
  password: z.string().nullable(),
  movesLoadTo: z.enum(SOURCE_IDS).nullable(),
  cuts: z.array(z.enum(SOURCE_IDS)),
  adminOnly: z.boolean(),
  urgent: z.boolean(),
  /** What `values` may hold. Empty for `settings.write`, which takes the keys of writable settings. */
  fields: z.array(
    z.object({
      key: z.string(),
      label: z.string(),
      unit: z.string().nullable(),
      min: z.number(),
      max: z.number(),
      step: z.number(),
      shownBy: z.string().nullable(),
    }),
  ),
  inferred: z.string().nullable(),
});
export type CommandOffer = z.infer<typeof commandOfferSchema>;

/** The flags are point keys, or null where the model has no such flag. */
export const controlInfoSchema = z.object({
  remoteEnabled: z.string().nullable(),
  functionLock: z.string().nullable(),
  commands: z.array(commandOfferSchema),
});
export type ControlInfo = z.infer<typeof controlInfoSchema>;

export const commandInputSchema = z.strictObject({
  command: line(100),
  confirm: z.string().max(400).optional(),
  /** By key: a number in its unit, or a code's value. */
  values: z
    .record(line(100), z.union([z.number(), z.boolean(), line(100)]))
    .refine((values) => Object.keys(values).length <= MOST_VALUES, `must hold ${MOST_VALUES} values or fewer`)
    .optional(),
});
export type CommandInput = z.infer<typeof commandInputSchema>;

const valueResultSchema = z.object({
  key: z.string(),
  label: z.string(),
  unit: z.string().nullable(),
  /** What the controller held just before; null if that was not read. */
  old: pointValueSchema.nullable(),
  wanted: pointValueSchema,
  /** False if it was not sent or reads otherwise; null while that is not known. */
  took: z.boolean().nullable(),
});
export type ValueResult = z.infer<typeof valueResultSchema>;

export const commandSchema = z.object({
  id,
  deviceId: id,
  siteId: id,
  command: z.string(),
  label: z.string(),
  status: z.enum(['pending', 'refused', 'rejected', 'confirmed', 'unconfirmed']),
  code: z.string().nullable(),
  message: z.string().nullable(),
  /** One for each value that the command carries. */
  results: z.array(valueResultSchema),
  requestedBy: z.string(),
  requestedAt: instant,
  sentAt: instant.nullable(),
  finishedAt: instant.nullable(),
});
export type Command = z.infer<typeof commandSchema>;

export const lockoutInputSchema = z.strictObject({
  reason: line(500),
  /** It holds until someone lifts it if this is left out or null. */
  until: instant.nullish(),
});
export type LockoutInput = z.infer<typeof lockoutInputSchema>;

const lockoutSchema = z.object({ reason: z.string(), setBy: z.string(), setAt: instant, until: instant.nullable() });
export type Lockout = z.infer<typeof lockoutSchema>;

export const lockoutStateSchema = z.object({ lockout: lockoutSchema.nullable() });
export type LockoutState = z.infer<typeof lockoutStateSchema>;
