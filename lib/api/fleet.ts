import { z } from 'zod';
import { DEVICE_KINDS } from '../profiles/roles';
import { id, instant, line, problemSchema } from './common';
import { controlInfoSchema } from './control';
import { linkSchema } from './link';
import { contactSchema, identitySchema, plantSchema, stateSchema } from './state';

function isTimeZone(timeZone: string): boolean {
  // Newer runtimes also take an offset, which knows no summer time and which PostgreSQL reads with the other sign.
  if (!/^[a-z]/i.test(timeZone)) return false;
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const siteInputSchema = z.strictObject({
  name: line(200),
  timeZone: line(100).refine(isTimeZone, 'must be a time zone such as Europe/Berlin'),
});
export type SiteInput = z.infer<typeof siteInputSchema>;

export const siteSchema = z.object({
  id,
  name: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  createdAt: instant,
});
export type Site = z.infer<typeof siteSchema>;

const deviceFields = {
  siteId: id,
  name: line(200),
  model: line(50),
  link: linkSchema,
  unitId: z.number().int().min(0).max(255),
  pollIntervalMs: z.number().int().min(100).max(3_600_000),
  timeoutMs: z.number().int().min(50).max(30_000),
  controlEnabled: z.boolean(),
  options: z.record(line(50), line(50)),
  /** By the id of a nameable input, output or sensor. */
  pointNames: z.record(line(50), line(100)),
};

export const deviceInputSchema = z.strictObject({
  ...deviceFields,
  unitId: deviceFields.unitId.default(1),
  pollIntervalMs: deviceFields.pollIntervalMs.default(1000),
  timeoutMs: deviceFields.timeoutMs.default(1500),
  controlEnabled: deviceFields.controlEnabled.default(false),
  options: deviceFields.options.default({}),
  pointNames: deviceFields.pointNames.default({}),
});
export type DeviceInput = z.input<typeof deviceInputSchema>;

export const devicePatchSchema = z.strictObject(deviceFields).partial();
export type DevicePatch = z.infer<typeof devicePatchSchema>;

export const deviceSchema = z.object({
  id,
  ...deviceFields,
  modelName: z.string(),
  kind: z.enum(DEVICE_KINDS),
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  createdAt: instant,
});
export type Device = z.infer<typeof deviceSchema>;

/** An item of `GET /devices`. */
export const deviceSummarySchema = z.object({ ...deviceSchema.shape, ...contactSchema.shape, ...plantSchema.shape });
export type DeviceSummary = z.infer<typeof deviceSummarySchema>;

/** `GET /devices/{id}`. */
export const deviceDetailSchema = deviceSummarySchema.extend({
  ...stateSchema.shape,
  control: controlInfoSchema,
  nameable: z.array(z.object({ id: z.string(), text: z.string() })),
});
export type DeviceDetail = z.infer<typeof deviceDetailSchema>;

export const connectionTestInputSchema = deviceInputSchema.pick({
  model: true,
  link: true,
  unitId: true,
  timeoutMs: true,
  options: true,
});
export type ConnectionTestInput = z.output<typeof connectionTestInputSchema>;

/** `POST /connection-tests`: either `state` or `problem` is set. */
export const connectionTestSchema = z.object({
  state: stateSchema.nullable(),
  identity: identitySchema.nullable(),
  problem: problemSchema.nullable(),
});
export type ConnectionTest = z.infer<typeof connectionTestSchema>;

/** An item of `GET /models`. */
export const modelInfoSchema = z.object({
  id: z.string(),
  name: z.string(),
  vendor: z.string(),
  kind: z.enum(DEVICE_KINDS),
  maxUnitId: z.number(),
  options: z.array(
    z.object({
      key: z.string(),
      label: z.string(),
      help: z.string(),
      choices: z.array(z.object({ value: z.string(), label: z.string() })),
    }),
  ),
});
export type ModelInfo = z.infer<typeof modelInfoSchema>;
