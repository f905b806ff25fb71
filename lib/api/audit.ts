import { z } from 'zod';
import { id, instant, line } from './common';

export const auditEntrySchema = z.object({
  id,
  at: instant,
  action: z.string(),
  outcome: z.string(),
  /** The user's fields are null for a stranger, the command line, or GenDeck itself. */
  userId: z.string().nullable(),
  userName: z.string().nullable(),
  userEmail: z.string().nullable(),
  tokenName: z.string().nullable(),
  clientAddress: z.string().nullable(),
  subject: z.string(),
  siteId: id.nullable(),
  deviceId: id.nullable(),
  details: z.record(z.string(), z.unknown()),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

export const auditFilterSchema = z.object({
  /** An action, or the part before its dot: `device.update`, `command`. */
  action: line(100).optional(),
  outcome: line(100).optional(),
  userId: line(100).optional(),
  siteId: id.optional(),
  deviceId: id.optional(),
  /** Part of the subject, or of a user's name or mail address. */
  search: line(200).optional(),
  from: instant.optional(),
  to: instant.optional(),
});
export type AuditFilter = z.infer<typeof auditFilterSchema>;
