import { z } from 'zod';
import { SEVERITIES } from '../profiles/roles';
import { id, instant, pageQuery, paragraph } from './common';

/** Only `normal` says that the trouble is over. `explained`: a summary alarm gave way to its cause. */
const clearReasonSchema = z.enum(['normal', 'explained', 'reconfigured', 'deviceRemoved']);
export type ClearReason = z.infer<typeof clearReasonSchema>;

export const alarmSchema = z.object({
  id,
  deviceId: id,
  deviceName: z.string(),
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  point: z.string(),
  label: z.string(),
  advice: z.string(),
  severity: z.enum(SEVERITIES),
  active: z.boolean(),
  acknowledged: z.boolean(),
  raisedAt: instant,
  clearedAt: instant.nullable(),
  clearReason: clearReasonSchema.nullable(),
  acknowledgedAt: instant.nullable(),
  acknowledgedBy: z.string().nullable(),
  note: z.string().nullable(),
});
export type Alarm = z.infer<typeof alarmSchema>;

export const alarmQuerySchema = pageQuery.extend({
  deviceId: id.optional(),
  siteId: id.optional(),
  /** `open` is active or not yet acknowledged. */
  state: z.enum(['open', 'active', 'all']).default('all'),
});
export type AlarmQuery = z.output<typeof alarmQuerySchema>;

export const acknowledgeSchema = z.strictObject({ note: paragraph(2000).optional() });
