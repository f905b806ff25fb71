import { z } from 'zod';
import { ALARM_STATES, DERIVED_KINDS, MOST_ACKNOWLEDGED_AT_ONCE, ORIGINS } from '../alarms/kinds';
import { SEVERITIES } from '../profiles/roles';
import { id, instant, line, pageQuery, paragraph } from './common';

/** Only `normal` says that the trouble is over. `explained`: a summary alarm gave way to its cause. */
const clearReasonSchema = z.enum(['normal', 'explained', 'reconfigured', 'deviceRemoved', 'handedOver']);
export type ClearReason = z.infer<typeof clearReasonSchema>;

/** Why nobody is told of an alarm. */
const silenceSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.enum(['shelved', 'outOfService']),
    /** The suppression's. */
    id,
    by: z.string(),
    reason: z.string(),
    until: instant.nullable(),
  }),
  /** Another device of the site has told of the same outage. */
  z.object({ type: z.literal('suppressedByDesign'), alarmId: id, deviceName: z.string() }),
]);
export type Silence = z.infer<typeof silenceSchema>;

export const alarmSchema = z.object({
  id,
  deviceId: id,
  deviceName: z.string(),
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  origin: z.enum(ORIGINS),
  /** Worth knowing, but it needs no timely response: nobody is told, and nobody need acknowledge it. */
  notice: z.boolean(),
  point: z.string(),
  label: z.string(),
  advice: z.string(),
  severity: z.enum(SEVERITIES),
  state: z.enum(ALARM_STATES),
  active: z.boolean(),
  acknowledged: z.boolean(),
  /** Once the alarm has ended, as it stood then. */
  suppression: silenceSchema.nullable(),
  /** It began a cascade. `tied`: with others in the same poll, in an order that nobody knows. */
  firstOut: z.enum(['first', 'tied']).nullable(),
  /** Held active until it has been quiet for a minute. */
  chattering: z.boolean(),
  /** How often it came back while it was held. */
  repeats: z.number(),
  raisedAt: instant,
  clearedAt: instant.nullable(),
  clearReason: clearReasonSchema.nullable(),
  acknowledgedAt: instant.nullable(),
  acknowledgedBy: z.string().nullable(),
  note: z.string().nullable(),
});
export type Alarm = z.infer<typeof alarmSchema>;

/** Only ever a good one. */
const keyReadingSchema = z.object({ label: z.string(), value: z.number(), unit: z.string().nullable() });
export type KeyReading = z.infer<typeof keyReadingSchema>;

/** `readings` are those of the poll that raised it. */
export const alarmDetailSchema = alarmSchema.extend({ readings: z.array(keyReadingSchema) });
export type AlarmDetail = z.infer<typeof alarmDetailSchema>;

export const alarmScopeSchema = z.object({ deviceId: id.optional(), siteId: id.optional() });
export type AlarmScope = z.output<typeof alarmScopeSchema>;

export const alarmQuerySchema = pageQuery.extend({
  ...alarmScopeSchema.shape,
  kind: z.enum(['alarm', 'notice']).default('alarm'),
  /** `open` is any state but `normal`. */
  state: z.enum(['open', 'active', 'all', ...ALARM_STATES]).default('all'),
  severity: z.enum(SEVERITIES).optional(),
  /** Keeps those that were active at some time between the two. */
  from: instant.optional(),
  to: instant.optional(),
  /** Each word must be in the label or in the name of the device or site. */
  search: line(200).optional(),
});
export type AlarmQuery = z.output<typeof alarmQuerySchema>;

export const acknowledgeSchema = z.strictObject({ note: paragraph(2000).optional() });
export const acknowledgeManySchema = acknowledgeSchema.extend({
  ids: z.array(id).min(1).max(MOST_ACKNOWLEDGED_AT_ONCE),
});

const WEEK_MINUTES = 7 * 24 * 60;
export const shelveSchema = z.strictObject({ reason: line(500), minutes: z.number().int().min(1).max(WEEK_MINUTES) });
export const outOfServiceSchema = z.strictObject({ reason: line(500), until: instant.nullish() });

/** A shelved point, or with no `point` a device out of service. */
export const suppressionSchema = z.object({
  id,
  type: z.enum(['shelved', 'outOfService']),
  deviceId: id,
  deviceName: z.string(),
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  point: z.string().nullable(),
  label: z.string().nullable(),
  by: z.string(),
  reason: z.string(),
  since: instant,
  until: instant.nullable(),
});
export type Suppression = z.infer<typeof suppressionSchema>;

const derivedSettingSchema = z.strictObject({
  enabled: z.boolean(),
  delaySeconds: z.number().int().min(0).max(86_400),
});
export type DerivedSetting = z.infer<typeof derivedSettingSchema>;

/** Has the kinds that the device's model can raise. A change names only those that it changes. */
export const alarmSettingsSchema = z.partialRecord(z.enum(DERIVED_KINDS), derivedSettingSchema);
export type AlarmSettings = z.infer<typeof alarmSettingsSchema>;

export const frequentQuerySchema = alarmScopeSchema.extend({
  days: z.coerce.number().int().min(1).max(366).default(30),
});
export const frequentAlarmSchema = z.object({
  deviceId: id,
  deviceName: z.string(),
  siteName: z.string(),
  point: z.string(),
  label: z.string(),
  /** Repeats included. */
  count: z.number(),
});
export type FrequentAlarm = z.infer<typeof frequentAlarmSchema>;

/** `count` alarms were raised in the last ten minutes. */
export const floodSchema = z.object({ siteId: id, siteName: z.string(), count: z.number() });
export type Flood = z.infer<typeof floodSchema>;
