import { PrismaPg } from '@prisma/adapter-pg';
import type { ClientBase } from 'pg';
import { Breaker } from './breaker';
import { connectionOptions } from './connection';
import { PrismaClient } from './generated/client';

export type Db = PrismaClient;

const breakers = new WeakMap<Db, Breaker>();

/** The adapter listens for errors on idle connections: the pool drops those, and opens others when it needs them. */
export function connectDb(url: string, admit?: (client: ClientBase) => Promise<void>): Db {
  const breaker = new Breaker(url);
  const db = new PrismaClient({
    adapter: new PrismaPg({
      ...connectionOptions(url),
      idleTimeoutMillis: 60_000,
      stream: () => breaker.newSocket(),
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this, though its types say void
      async onConnect(client) {
        // Prisma sends and reads times without an offset, so a session in another zone would shift them.
        await client.query("SET TIME ZONE 'UTC'");
        await admit?.(client);
        await breaker.enrol(client);
      },
    }),
  });
  breakers.set(db, breaker);
  return db;
}

export function breakerOf(db: Db): Breaker {
  const breaker = breakers.get(db);
  if (!breaker) throw new Error('This client was not made by connectDb.');
  return breaker;
}
