import { z } from 'zod';
import { MODES } from '../profiles/roles';
import { HAZARDS } from '../profiles/types';
import { id, instant, line } from './common';

/** A command that a device has. Any hazard means that `confirm` must be the device's name. */
export const commandOfferSchema = z.object({
  name: z.string(),
  label: z.string(),
  hazards: z.array(z.enum(HAZARDS)),
  needsMode: z.array(z.enum(MODES)).nullable(),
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
});
export type CommandInput = z.infer<typeof commandInputSchema>;

export const commandSchema = z.object({
  id,
  deviceId: id,
  siteId: id,
  command: z.string(),
  label: z.string(),
  status: z.enum(['pending', 'refused', 'rejected', 'confirmed', 'unconfirmed']),
  code: z.string().nullable(),
  message: z.string().nullable(),
  requestedBy: z.string(),
  requestedAt: instant,
  sentAt: instant.nullable(),
  finishedAt: instant.nullable(),
});
export type Command = z.infer<typeof commandSchema>;
