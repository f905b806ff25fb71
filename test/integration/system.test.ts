import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { systemHealthSchema } from '@/lib/api/system';
import { withConnection } from '@/server/db/connection';
import { startTestApp } from '../support/app';
import { gendeckOn, temporaryFolder } from '../support/backup';
import { smartGenUnit, startStandIn } from '../support/stand-in';

const metricsToken = randomBytes(24).toString('hex');
const PATIENCE = { timeout: 30_000 };

let app;
beforeAll(async () => void (app = await startTestApp({ settings: { metricsToken } })));
afterAll(() => app.stop());

const scrape = (token = metricsToken, method = 'GET') =>
  fetch(`${app.origin}/metrics`, { method, headers: { authorization: `Bearer ${token}`, connection: 'close' } });

async function metrics() {
  const lines = (await (await scrape()).text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => [line.replace(/ \S+$/, ''), Number(line.split(' ').at(-1))]));
}

test('counts devices and polls, in series that do not grow with the fleet', async () => {
  const before = await metrics();
  expect(before).toMatchObject({ 'gendeck_polls_total{outcome="answered"}': 0, gendeck_database_up: 1 });
  const controller = await startStandIn({ 1: smartGenUnit('hgm8151') });
  onTestFinished(() => controller.close());
  const site = await app.ok('POST', '/sites', { name: 'Plant', timeZone: 'UTC' });
  const device = { siteId: site.id, model: 'hgm8151', link: controller.link, pollIntervalMs: 250, timeoutMs: 500 };
  for (const unitId of [1, 2]) await app.ok('POST', '/devices', { ...device, name: `Unit ${unitId}`, unitId });

  await expect
    .poll(metrics, PATIENCE)
    .toMatchObject({ 'gendeck_devices{status="online"}': 1, 'gendeck_devices{status="offline"}': 1 });
  expect(Object.keys(await metrics())).toEqual(Object.keys(before));
  const { polls, disk, database, queues } = systemHealthSchema.parse(await app.ok('GET', '/system'));
  const figures = [polls.total.answered, polls.total.missed, disk.freeBytes, database.bytes, queues.length];
  expect(figures.map((figure) => figure > 0)).not.toContain(false);
});

test('knows of the last backup', async () => {
  expect((await app.ok('GET', '/system')).database.lastBackupAt).toBeNull();
  const [folder, startedAt] = [temporaryFolder(), Date.now()];
  await gendeckOn(folder, app.databaseUrl).succeeds('backup', join(folder, 'backup'));
  expect((await metrics()).gendeck_last_backup_timestamp_seconds * 1000).toBeGreaterThan(startedAt);
});

test('is scraped while the database is away, and gives no figure of it', async () => {
  const name = /\/(test_\w+)\?/.exec(app.databaseUrl)[1];
  await withConnection(inject('postgresUrl'), async (client) => {
    await client.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await client.query('SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1', [name]);
    const figures = await metrics().finally(() => client.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`));
    expect(figures).toMatchObject({ gendeck_database_up: 0, 'gendeck_devices{status="connecting"}': 0 });
    expect(figures).not.toHaveProperty('gendeck_outbox_due');
  });
  await expect.poll(metrics, PATIENCE).toMatchObject({ gendeck_database_up: 1 });
});

test('metrics need their own token, which opens nothing else, and are off without one', async () => {
  for (const token of ['', 'wrong', app.token]) expect((await scrape(token)).status).toBe(401);
  expect((await scrape(metricsToken, 'POST')).status).toBe(405);
  expect((await app.api('GET', '/system', undefined, { authorization: `Bearer ${metricsToken}` })).status).toBe(401);
  await app.restart({ metricsToken: undefined });
  for (const token of ['', metricsToken]) expect((await scrape(token)).status).toBe(404);
});
