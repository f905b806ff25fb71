// Screens import only types from the schema files, which keeps zod out of the browser.
import { z } from 'zod';

export const id = z.uuid();
export const idParams = z.object({ id });
/** PostgreSQL has no year 0, and a zone can push the first and last days out of four digits. */
export const instant = z.iso.datetime({ offset: true }).refine((text) => {
  const year = new Date(text).getUTCFullYear();
  return year >= 1 && year <= 9999;
}, 'must be in the years 1 to 9999');

/** One line that a person typed. PostgreSQL cannot store NUL or half a surrogate pair. */
export const line = (max: number) =>
  z
    .string()
    .trim()
    .min(1, 'must not be empty')
    .max(max, `must be ${max} characters or fewer`)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not hold control characters');

/** Text that may run over several lines, or be empty. */
export const paragraph = (max: number) =>
  z
    .string()
    .trim()
    .max(max, `must be ${max} characters or fewer`)
    .regex(/^(?:[\t\n\r]|[^\p{Cc}\p{Cs}])*$/u, 'must not hold control characters');

export const pageQuery = z.object({
  cursor: line(200).optional(),
  limit: z.coerce.number().int().min(1).max(500).default(100),
});

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export interface List<Item> {
  items: Item[];
  nextCursor: string | null;
}

export const problemSchema = z.object({ code: z.string(), message: z.string() });
export type Problem = z.infer<typeof problemSchema>;

export const errorSchema = z.object({ error: problemSchema.extend({ field: z.string().optional() }) });
export type ErrorBody = z.infer<typeof errorSchema>;
