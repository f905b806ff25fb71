import { z } from 'zod';
import { instant } from './common';

const pollsSchema = z.object({ answered: z.int(), missed: z.int() });
export type PollCounts = z.infer<typeof pollsSchema>;

const databaseSchema = z.object({
  version: z.string(),
  bytes: z.number(),
  /** Messages of channels that are on. `due` leaves out those that are held on purpose, as for quiet hours. */
  outbox: z.object({ waiting: z.int(), due: z.int(), givenUp: z.int() }),
  lastBackupAt: instant.nullable(),
});
export type DatabaseHealth = z.infer<typeof databaseSchema>;

const queueSchema = z.object({
  name: z.string(),
  waiting: z.int(),
  spooledBytes: z.number(),
  lost: z.int(),
  /** The database turns down its writes, as when its disk is full. */
  isFailing: z.boolean(),
});

/** `GET /system`. All but the database and the devices is of the process that answers. */
export const systemHealthSchema = z.object({
  at: instant,
  version: z.string(),
  nodeVersion: z.string(),
  uptimeSeconds: z.number(),
  memoryBytes: z.number(),
  /** Over the last one to two minutes. */
  eventLoopDelayMs: z.object({ p99: z.number(), max: z.number() }),
  embedded: z.boolean(),
  /** Null while it does not answer. */
  database: databaseSchema.nullable(),
  /** The disk of the data folder. */
  disk: z.object({ freeBytes: z.number(), totalBytes: z.number() }).nullable(),
  devices: z.object({ online: z.int(), connecting: z.int(), offline: z.int() }),
  /** Since the start, and over the last one to two minutes. Null in a web process, which polls nothing. */
  polls: z.object({ total: pollsSchema, recent: pollsSchema }).nullable(),
  /** What waits to be stored. */
  queues: z.array(queueSchema),
});
export type SystemHealth = z.infer<typeof systemHealthSchema>;
