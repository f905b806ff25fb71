import { z } from 'zod';
import { QUALITIES } from '../readings/types';
import { id, instant, line } from './common';
import { pointValueSchema } from './state';

const MOST_SETTINGS_IN_FILE = 1000;

/** `text` is a code's label, kept so that a record reads without its profile. */
const amountSchema = z.object({
  value: pointValueSchema.nullable(),
  unit: z.string().nullable(),
  text: z.string().nullable(),
});
export type Amount = z.infer<typeof amountSchema>;

const namesSchema = z.object({ key: z.string(), label: z.string(), group: z.string() });
const readSchema = amountSchema.extend({ quality: z.enum(QUALITIES) });

const settingValueSchema = namesSchema.extend(readSchema.shape);
export type SettingValue = z.infer<typeof settingValueSchema>;

const describedSchema = settingValueSchema.extend({
  writable: z.boolean(),
  default: pointValueSchema.nullable(),
  help: z.string().nullable(),
  inferred: z.string().nullable(),
});

export const settingSchema = z.discriminatedUnion('kind', [
  describedSchema.extend({ kind: z.literal('number'), min: z.number(), max: z.number(), step: z.number() }),
  describedSchema.extend({
    kind: z.literal('code'),
    codes: z.array(z.object({ value: z.string(), label: z.string() })),
  }),
]);
export type Setting = z.infer<typeof settingSchema>;

/** `panel` is whatever GenDeck did not do. */
const changeSchema = namesSchema.extend({
  from: amountSchema,
  to: amountSchema,
  origin: z.enum(['command', 'panel']),
  commandId: id.nullable(),
  requestedBy: z.string().nullable(),
});
export type SettingChange = z.infer<typeof changeSchema>;

const sourceSchema = z.object({
  model: z.string(),
  deviceName: z.string(),
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  takenAt: instant,
});

/** The settings of one device at one time. */
const settingsSetSchema = sourceSchema.extend({ settings: z.array(settingValueSchema) });
export type SettingsSet = z.infer<typeof settingsSetSchema>;

/** One with no changes is a first reading. */
export const snapshotSchema = sourceSchema.extend({ id, deviceId: id, siteId: id, changes: z.array(changeSchema) });
export type SettingsSnapshot = z.infer<typeof snapshotSchema>;

export const snapshotDetailSchema = snapshotSchema.extend(settingsSetSchema.shape);

/** A side is null where it has no such setting. Without two good readings, the verdict is `unknown`. */
export const comparisonSchema = z.object({
  left: sourceSchema,
  right: sourceSchema,
  rows: z.array(
    namesSchema.extend({
      left: readSchema.nullable(),
      right: readSchema.nullable(),
      verdict: z.enum(['same', 'different', 'unknown']),
    }),
  ),
});
export type Comparison = z.infer<typeof comparisonSchema>;

export const FILE_MARK = { format: 'gendeck-settings', version: 1 } as const;
const markSchema = z.object({ format: z.literal(FILE_MARK.format), version: z.literal(FILE_MARK.version) });

export const exportSchema = markSchema.extend(settingsSetSchema.shape);

/** As much of an export as a restore needs. */
export const restorableSchema = markSchema.extend({
  model: line(50),
  settings: z
    .array(
      z.object({
        key: line(200),
        value: pointValueSchema.nullable(),
        unit: line(20).nullable(),
        quality: z.enum(QUALITIES).default('good'),
      }),
    )
    .max(MOST_SETTINGS_IN_FILE)
    .refine((all) => new Set(all.map(({ key }) => key)).size === all.length, 'must not name a setting twice'),
});
export type Restorable = Pick<z.infer<typeof restorableSchema>, 'model' | 'settings'>;

export const restoreInputSchema = z.strictObject({ snapshotId: id.optional(), file: z.unknown().optional() });
export type RestoreInput = z.infer<typeof restoreInputSchema>;

/** `values` is what `settings.write` takes. It holds only what differs from the device. */
export const restorePlanSchema = z.object({
  values: z.record(z.string(), pointValueSchema),
  unchanged: z.array(z.string()),
  leftOut: z.array(
    z.object({
      key: z.string(),
      reason: z.enum(['unknown', 'clock', 'readOnly', 'notRead', 'otherUnit', 'notAllowed', 'missing']),
      message: z.string(),
    }),
  ),
});
export type RestorePlan = z.infer<typeof restorePlanSchema>;
