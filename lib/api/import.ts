import { z } from 'zod';
import { line } from './common';
import { siteInputSchema } from './fleet';
import { linkSchema } from './link';

export const importQuerySchema = z.object({
  dryRun: z.stringbool('must be true or false').default(false),
  /** For a new site whose rows name none. */
  timeZone: siteInputSchema.shape.timeZone.default('UTC'),
  encoding: line(50).optional(),
  sheet: z.string().max(200).optional(),
  allowControl: z.stringbool('must be true or false').default(false),
});
export type ImportQuery = z.output<typeof importQuerySchema>;

export const exportQuerySchema = z.object({ format: z.enum(['csv', 'xlsx']).default('csv') });
export type ExportFormat = z.output<typeof exportQuerySchema>['format'];

const action = z.enum(['new', 'changed', 'unchanged']);

export const importReportSchema = z.object({
  devices: z.array(
    z.object({
      row: z.number(),
      site: z.string(),
      name: z.string(),
      model: z.string(),
      link: linkSchema,
      unitId: z.number(),
      action,
      changes: z.array(z.object({ column: z.string(), from: z.string(), to: z.string() })),
      /** Remote control comes on, or stays on and reaches another controller. */
      opensControl: z.boolean(),
    }),
  ),
  sites: z.array(z.object({ name: z.string(), timeZone: z.string(), action })),
  errors: z.array(z.object({ row: z.number(), message: z.string() })),
  /** What was left out or assumed. */
  notes: z.array(z.string()),
});
export type ImportReport = z.infer<typeof importReportSchema>;
export type ImportedDevice = ImportReport['devices'][number];

/** Beside `error`, when the file can be read in several ways: the values to choose from for one query parameter. */
export interface ImportQuestion {
  parameter: 'encoding' | 'sheet';
  choices: { value: string; label: string; samples: string[] }[];
}
