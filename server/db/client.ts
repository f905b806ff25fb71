import { PrismaPg } from '@prisma/adapter-pg';
import type { ClientBase } from 'pg';
import { connectionOptions } from './connection';
import { PrismaClient } from './generated/client';

export type Db = PrismaClient;

/** The adapter listens for errors on idle connections: the pool drops those, and opens others when it needs them. */
export const connectDb = (url: string, admit?: (client: ClientBase) => Promise<void>): Db =>
  new PrismaClient({
    adapter: new PrismaPg({
      ...connectionOptions(url),
      idleTimeoutMillis: 60_000,
      // Prisma sends and reads times without an offset, so a session in another zone would shift them.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this, though its types say void
      onConnect: (client) => client.query("SET TIME ZONE 'UTC'").then(() => admit?.(client)),
    }),
  });
