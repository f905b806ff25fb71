import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { connectDb, type Db } from '@/server/db/client';
import { withConnection } from '@/server/db/connection';

export interface TestDatabase {
  url: string;
  db: Db;
  drop(): Promise<void>;
}

/** A database of the caller's own: migrated, or with `empty`, as CREATE DATABASE leaves it. */
export async function createTestDatabase({ empty = false } = {}): Promise<TestDatabase> {
  const serverUrl = inject('postgresUrl');
  const execute = (sql: string) => withConnection(serverUrl, (client) => client.query(sql));
  const name = `test_${randomBytes(6).toString('hex')}`;
  await execute(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : 'migrated'}`);
  const url = serverUrl.replace('/postgres?', `/${name}?`);
  const db = connectDb(url);
  return {
    url,
    db,
    async drop() {
      await db.$disconnect();
      await execute(`DROP DATABASE ${name} WITH (FORCE)`);
    },
  };
}
