import { z } from 'zod';
import { isRefusedHost } from '../notify/addresses';
import { SEVERITIES } from '../profiles/roles';
import { id, instant, line, pageQuery } from './common';

const REFUSED = 'must not be a link-local or cloud metadata address';

const webAddress = line(2000)
  .refine((text) => /^https?:\/\//i.test(text) && URL.canParse(text), 'must be an http:// or https:// address')
  .refine((text) => !URL.canParse(text) || !isRefusedHost(new URL(text).hostname), REFUSED);
const hostName = line(253)
  .regex(/^([\w.-]+|[\da-f.]*(:[\da-f.]*){2,7})$/i, 'must be a host name or an IP address, with no port')
  .refine((host) => !isRefusedHost(host), REFUSED);
const hostAndPort = line(260)
  .toLowerCase()
  .regex(/^([\w.-]+|\[[\da-f:]+])(:\d{1,5})?$/, 'must be a host name, with or without a port');
const mailAddress = line(254).regex(/^[^\s@<>,;:"()]+@[^\s@<>,;:"()]+$/, 'must be a mail address');
const phoneNumber = line(16).regex(/^\+[1-9]\d{5,14}$/, 'must be a number with + and its country code, and no spaces');
const recipients = (each: z.ZodString) => z.array(each).min(1, 'must name somebody').max(50);
const signingSecret = line(200)
  .min(16, 'must be 16 characters or more')
  .refine((text) => /^(?!whsec_)|^whsec_[A-Za-z\d+/]{22,}={0,2}$/.test(text), 'must be base64 after whsec_');

export const CONFIG_SCHEMAS = {
  webhook: z.strictObject({ url: webAddress, signingSecret: signingSecret.nullish() }),
  mail: z.strictObject({
    host: hostName,
    port: z.int().min(1).max(65535),
    security: z.enum(['starttls', 'tls', 'none']).default('starttls'),
    user: line(254).nullish(),
    password: z.string().min(1, 'must not be empty').max(2000).nullish(),
    from: mailAddress,
    to: recipients(mailAddress),
  }),
  slack: z.strictObject({ url: webAddress }),
  sms: z.strictObject({
    accountSid: line(64).regex(/^\w+$/, 'must hold only letters and digits'),
    authToken: line(200),
    /** A number, a sender name, or a messaging service's id. */
    from: line(40),
    to: recipients(phoneNumber),
    baseUrl: webAddress.regex(/^[^@?#]*$/, 'must not hold a user name or a query'),
  }),
  push: z.strictObject({
    /** `null` is everybody who subscribed. Each hears only of the sites that they see. */
    userIds: recipients(line(64)).nullable().default(null),
    /** Push services besides those of the well-known browsers. */
    allowedHosts: z.array(hostAndPort).max(20).default([]),
    /** Whom a push service may write to about our messages. */
    contact: mailAddress.nullish(),
  }),
};
export type ChannelType = keyof typeof CONFIG_SCHEMAS;
export type ChannelConfig<Type extends ChannelType> = z.output<(typeof CONFIG_SCHEMAS)[Type]>;

/** Encrypted at rest, and never given back. */
export const SECRET_FIELDS: { [Type in ChannelType]: (keyof ChannelConfig<Type>)[] } = {
  webhook: ['url', 'signingSecret'],
  mail: ['password'],
  slack: ['url'],
  sms: ['authToken'],
  push: [],
};

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time of day such as 22:00');
const quietHoursSchema = z
  .strictObject({ from: timeOfDay, to: timeOfDay })
  .refine(({ from, to }) => from !== to, { path: ['to'], message: 'must differ from the start' });
export type QuietHours = z.infer<typeof quietHoursSchema>;

export const routingSchema = z.object({
  /** `null` is every site, also those added later. */
  siteIds: z.array(id.toLowerCase()).min(1, 'must name a site').max(1000).nullable(),
  severities: z.array(z.enum(SEVERITIES)).max(SEVERITIES.length),
  /** Whether it gets what is no alarm, such as a reminder. */
  notices: z.boolean(),
  /** Warnings and notices wait through these, in the site's time zone. */
  quietHours: quietHoursSchema.nullable(),
  /** It hears only of alarms that are still active and unacknowledged after this long. */
  escalateAfterMinutes: z.int().min(1).max(1440).nullable(),
});
export type Routing = z.infer<typeof routingSchema>;

const common = { name: line(200), enabled: z.boolean().optional(), ...routingSchema.partial().shape };
const inputOf = <Type extends ChannelType>(type: Type) =>
  z.strictObject({ type: z.literal(type), ...common, ...CONFIG_SCHEMAS[type].shape });

/** `POST /channels`: the common fields and the type's own, side by side. */
export const channelInputSchema = z.discriminatedUnion('type', [
  inputOf('webhook'),
  inputOf('mail'),
  inputOf('slack'),
  inputOf('sms'),
  inputOf('push'),
]);

/** `PATCH /channels/{id}`: any of the same fields. A secret that is left out is kept, and `null` removes it. */
export const channelPatchSchema = z.looseObject({ type: z.string(), ...common }).partial();
export type ChannelPatch = z.infer<typeof channelPatchSchema>;

export const channelSchema = routingSchema.extend({
  id,
  type: z.enum(Object.keys(CONFIG_SCHEMAS) as ChannelType[]),
  name: z.string(),
  enabled: z.boolean(),
  /** The type's own fields, without the secret ones. */
  config: z.record(z.string(), z.unknown()),
  /** The names of the secrets that are stored. */
  secrets: z.array(z.string()),
  /** The host that it sends to. */
  destination: z.string().nullable(),
  /** It keeps failing, or gave a message up, and nothing has gone through since. */
  failing: z.boolean(),
  failingSince: instant.nullable(),
  lastError: z.string().nullable(),
  lastSentAt: instant.nullable(),
  waiting: z.int(),
  failed: z.int(),
});
export type Channel = z.infer<typeof channelSchema>;

export const testResultSchema = z.object({ ok: z.boolean(), error: z.string().nullable() });
export type TestResult = z.infer<typeof testResultSchema>;

const deliveryStatus = z.enum(['pending', 'sent', 'failed', 'skipped']);

export const deliverySchema = z.object({
  id,
  channelId: id,
  channelName: z.string(),
  event: z.string(),
  subject: z.string(),
  alarmId: id.nullable(),
  simulated: z.boolean(),
  status: deliveryStatus,
  /** Why it waits, or was skipped. */
  reason: z.enum(['escalation', 'quietHours', 'digest', 'retry', 'handled', 'unannounced']).nullable(),
  createdAt: instant,
  dueAt: instant.nullable(),
  attemptCount: z.int(),
});
export type DeliveryEntry = z.infer<typeof deliverySchema>;

export const serialPageQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{1,18}$/)
    .optional(),
});
export const deliveryQuerySchema = serialPageQuery.extend({
  channelId: id.optional(),
  alarmId: id.optional(),
  status: deliveryStatus.optional(),
});

export const attemptSchema = z.object({
  at: instant,
  durationMs: z.int(),
  /** `null` if it went through. */
  error: z.string().nullable(),
  /** How many messages went together: more than one is a digest. */
  batchSize: z.int(),
});
export type Attempt = z.infer<typeof attemptSchema>;

/** `PUT /heartbeat`. An address that is left out is kept. */
export const heartbeatInputSchema = z.strictObject({
  url: webAddress.optional(),
  intervalSeconds: z.int().min(10).max(86_400).default(60),
});
export type HeartbeatInput = z.infer<typeof heartbeatInputSchema>;

export const heartbeatSchema = z.object({
  /** `null` while there is no heartbeat. */
  destination: z.string().nullable(),
  intervalSeconds: z.int().nullable(),
  lastSentAt: instant.nullable(),
  lastError: z.string().nullable(),
});
export type Heartbeat = z.infer<typeof heartbeatSchema>;
