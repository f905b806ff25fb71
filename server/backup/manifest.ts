import { z } from 'zod';

const name = z.string().min(1);

const tableSchema = z.object({
  name,
  /** In the order of the rows' fields. */
  columns: z.array(name),
  /** For a partition. The bound is SQL, so outside its quotes it may hold nothing but words and brackets. */
  partition: z.object({ of: name, bound: z.string().regex(/^(DEFAULT|FOR VALUES([\w (),]|'[^'\\]*')+)$/) }).nullable(),
});
export type Table = z.infer<typeof tableSchema>;

/** What a backup holds. The rows follow it, table by table, in this order. */
export const manifestSchema = z.object({
  gendeckVersion: z.string(),
  takenAt: z.iso.datetime(),
  migrations: z.array(z.object({ name, checksum: z.string() })).min(1),
  tables: z.array(tableSchema),
  sequences: z.array(z.object({ name, lastValue: z.string() })),
  /** The key of the encrypted secrets, if there was one. Its `text` is there only if that was asked for. */
  secretKey: z.object({ fingerprint: z.string(), text: z.string().optional() }).nullable(),
});
export type Manifest = z.infer<typeof manifestSchema>;
