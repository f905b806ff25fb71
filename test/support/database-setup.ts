import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import type { TestProject } from 'vitest/node';
import { claimDataFolder } from '../../server/data-folder';
import { withConnection } from '../../server/db/connection';
import { startEmbedded } from '../../server/db/embedded';
import { migrate } from '../../server/db/migrate';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** Starts one PostgreSQL for all integration tests, with a migrated database that each of them copies. */
export default async function setUp(project: TestProject) {
  const folder = await claimDataFolder(await mkdtemp(join(tmpdir(), 'gendeck-test-')));
  const postgres = await startEmbedded(folder, pino({ level: 'error' }));
  const tearDown = async () => {
    await postgres.stop();
    await folder.release();
    await rm(folder.path, { recursive: true });
  };
  try {
    await withConnection(postgres.url, async (client) => {
      await client.query('ALTER SYSTEM SET fsync = off');
      await client.query('SELECT pg_reload_conf()');
      await client.query('CREATE DATABASE migrated');
    });
    await migrate(postgres.url.replace('/postgres?', '/migrated?'));
  } catch (error) {
    await tearDown();
    throw error;
  }
  project.provide('postgresUrl', postgres.url);
  return tearDown;
}
