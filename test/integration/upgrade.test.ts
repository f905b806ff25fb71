import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { checkArchive } from '@/server/backup/archive';
import { withConnection } from '@/server/db/connection';
import { occupyDatabase } from '@/server/db/embedded/visit';
import { readMigrations } from '@/server/db/migrate';
import { openConfig } from '@/server/notify/config';
import { createVault } from '@/server/notify/vault';
import { connectDb } from '@/server/db/client';
import { contentsOf, gendeckOn, loadFixture, temporaryFolder } from '../support/backup';
import { createTestDatabase } from '../support/database';
import { emptyTablesOf, FIXTURE } from '../support/fixture';
import { startProduct } from '../support/product';
import { callerOf, cookieOf } from '../support/test-server';

test('no released migration has changed, and none has been put before one', async () => {
  const { migrations: released } = await checkArchive(FIXTURE.backup);
  const ours = readMigrations().map(({ name, checksum }) => ({ name, checksum }));
  expect(ours.slice(0, released.length)).toEqual(released);
});

test('opens the first release’s database, with rows in every table, and finds it whole', async () => {
  const dataDir = temporaryFolder();
  const { secretKey } = FIXTURE;
  await occupyDatabase({ dataDir: join(dataDir, 'demo') }, async (url) => {
    await loadFixture(url);
    await withConnection(url, async (client) => {
      expect(await emptyTablesOf(client)).toEqual([]);
      // The port that it names was the fixture's, and may be anybody's by now.
      await client.query("UPDATE heartbeat SET due_at = now() + interval '1 day'");
    });
  });
  const product = await startProduct({ dataDir, demo: true, env: { GENDECK_SECRET_KEY: secretKey } });
  onTestFinished(() => product.stop());
  const cookie = cookieOf(await callerOf(product.origin).api('POST', '/session', product.admin));
  const { ok } = callerOf(product.origin, { cookie });

  const answers: Record<string, { items? }> = JSON.parse(gunzipSync(readFileSync(FIXTURE.answers)).toString());
  expect(Object.keys(answers).length).toBeGreaterThan(15);
  for (const [path, then] of Object.entries(answers)) {
    const now = await ok('GET', path);
    // Since its start it may have added entries of its own.
    if (then.items) now.items = then.items.map(({ id }) => now.items.find((item) => item.id === id));
    expect(now, path).toMatchObject(then);
  }

  expect(await product.kill()).toBe(0);
  await occupyDatabase({ dataDir: join(dataDir, 'demo') }, async (url) => {
    const db = connectDb(url);
    const webhook = await db.channel.findFirst({ where: { type: 'webhook' } }).finally(() => db.$disconnect());
    const { secrets } = await openConfig(createVault({ dataDir, secretKey }), webhook);
    expect(secrets).toContain(FIXTURE.webhookSecret);
  });
}, 240_000);

test('the program refuses a database that a newer one has migrated, and changes nothing', async () => {
  const { url, drop } = await createTestDatabase();
  onTestFinished(drop);
  await withConnection(url, (client) =>
    client.query(`INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
      VALUES ('later', 'later', '99990101000000_later', now())`),
  );
  const before = await contentsOf(url);
  expect(await gendeckOn(temporaryFolder(), url).refuses('serve', '--port', '0')).toContain(
    'The database is newer than this GenDeck: it has the migration 99990101000000_later. Upgrade GenDeck.',
  );
  expect(await contentsOf(url)).toEqual(before);
});
