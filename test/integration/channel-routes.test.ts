import { createHmac, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { afterAll, beforeAll, beforeEach, expect, inject, test, vi } from 'vitest';
import { withConnection } from '@/server/db/connection';
import { startNotify } from '@/server/notify';
import { outboxOn } from '../support/outbox';
import { startTestParts } from '../support/parts';
import { SECRET_PATH, startWebhookReceiver } from '../support/webhook-receiver';

const dataDir = mkdtempSync(join(tmpdir(), 'gendeck-channels-'));
const keyFile = join(dataDir, 'secret.key');
const logged = [];
const mail = {
  type: 'mail',
  name: 'Mail',
  host: '127.0.0.1',
  port: 2525,
  from: 'a@example.com',
  to: ['b@example.com'],
};
const until = (check) => vi.waitFor(check, 30_000);

let app, receiver;
beforeAll(async () => {
  const log = pino({}, { write: (line) => logged.push(line) });
  app = await startTestParts(async (context, _, { settings }) => [startNotify(context, settings)], {
    settings: { dataDir },
    log,
  });
});
afterAll(async () => {
  await app.stop();
  rmSync(dataDir, { recursive: true });
});
beforeEach(async () => {
  await app.db.channel.deleteMany();
  receiver = await startWebhookReceiver();
});

const addHook = (fields = {}) =>
  app.ok('POST', '/channels', { type: 'webhook', name: 'Hook', url: receiver.url, ...fields });
const sendTest = ({ id }) => app.ok('POST', `/channels/${id}/test`);

test('a test is signed as Standard Webhooks says, and gives the real result', async () => {
  const key = Buffer.from('twenty-four bytes of key');
  const channel = await addHook({ signingSecret: `whsec_${key.toString('base64')}` });
  await app.ok('PATCH', `/channels/${channel.id}`, { name: 'Renamed' });
  expect(await sendTest(channel)).toEqual({ ok: true, error: null });
  const [{ headers, raw }] = receiver.requests;
  const signature = createHmac('sha256', key).update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${raw}`);
  expect(headers['webhook-signature']).toBe(`v1,${signature.digest('base64')}`);

  receiver.answerWith(404);
  expect(await sendTest(channel)).toEqual({ ok: false, error: 'The receiver answered with status 404.' });
  expect(await app.ok('GET', `/channels/${channel.id}`)).toMatchObject({ name: 'Renamed', failed: 0, waiting: 0 });
});

test('a channel that keeps failing says so, logs each attempt, and gives no secret away', async () => {
  const channel = await addHook({ signingSecret: 'hush-hush-signing' });
  await app.ok('POST', '/channels', { ...mail, user: 'me', password: 'hush-hush-password', enabled: false });
  receiver.answer = (response) => response.writeHead(500).end(`No ${SECRET_PATH}`);
  await outboxOn(app.db, Date.now()).raise(['A']);
  await until(async () => {
    app.clock.aheadMs += 1000;
    expect(await app.ok('GET', `/channels/${channel.id}`)).toMatchObject({ failing: true, waiting: 1 });
  });
  receiver.answerWith(200);
  await sendTest(channel);
  await until(async () =>
    expect(await app.ok('GET', `/channels/${channel.id}`)).toMatchObject({ failing: false, waiting: 0 }),
  );

  const first = await app.ok('GET', '/deliveries?limit=1');
  const [entry] = (await app.ok('GET', `/deliveries?cursor=${first.nextCursor}`)).items;
  expect(entry).toMatchObject({ event: 'alarm.raised', subject: 'A · Set · Plant', status: 'sent' });
  const attempts = (await app.ok('GET', `/deliveries/${entry.id}/attempts`)).items;
  expect(attempts).toHaveLength(entry.attemptCount);
  expect([attempts[0].error, attempts.at(-1).error]).toEqual([null, 'The receiver answered with status 500.']);

  const audit = await app.db.auditEntry.findMany({ select: { action: true, details: true } });
  expect(audit.map(({ action }) => action)).toEqual(expect.arrayContaining(['channel.create', 'channel.test']));
  const everything = [await app.ok('GET', '/channels'), await app.db.channel.findMany(), audit, attempts, logged];
  expect(JSON.stringify(everything)).not.toContain('hush');
});

test('an edit keeps a secret, unless its host changes', async () => {
  const { id } = await app.ok('POST', '/channels', { ...mail, security: 'tls', user: 'me', password: 'secret' });
  const edit = async (patch) => (await app.api('PATCH', `/channels/${id}`, patch)).body;
  expect(await edit({ to: ['c@example.com'] })).toMatchObject({ secrets: ['password'], config: { security: 'tls' } });
  expect((await edit({ host: '127.0.0.2' })).error).toMatchObject({ code: 'secret_needed', field: 'password' });
  expect((await edit({ port: 26 })).error.code).toBe('secret_needed');
  expect(await edit({ host: '127.0.0.2', password: 'other' })).toMatchObject({ destination: '127.0.0.2:2525' });
  expect((await edit({ password: null })).secrets).toEqual([]);
  expect((await edit({ type: 'sms' })).error.field).toBe('type');
});

test.each([
  ['url', { url: 'ftp://127.0.0.1/' }],
  ['url', { url: null }],
  ['signingSecret', { signingSecret: 'whsec_not base64 at all' }],
  ['siteIds', { siteIds: [randomUUID()] }],
  ['quietHours.to', { quietHours: { from: '22:00', to: '24:00' } }],
  ['escalateAfterMinutes', { escalateAfterMinutes: 0 }],
  ['colour', { colour: 'red' }],
])('bad input names its field, %s, and stores nothing', async (field, fields) => {
  const { id } = await addHook();
  const added = await app.api('POST', '/channels', { type: 'webhook', name: 'Bad', url: receiver.url, ...fields });
  const edited = await app.api('PATCH', `/channels/${id}`, { name: 'Bad', ...fields });
  for (const answer of [added, edited]) expect(answer).toMatchObject({ status: 400, body: { error: { field } } });
  expect(await app.db.channel.count({ where: { name: 'Bad' } })).toBe(0);
});

test('a missing or wrong key is an error of the channel, and the right one mends it', async () => {
  const channel = await addHook();
  const key = readFileSync(keyFile);
  expect(statSync(keyFile).mode & 0o077).toBe(0);
  rmSync(keyFile);
  expect((await sendTest(channel)).error).toMatch(/^The secret key is missing\. Restore secret\.key/);
  writeFileSync(keyFile, 'x'.repeat(40));
  expect((await sendTest(channel)).error).toMatch(/^The secret key is not the one/);
  await app.ok('PATCH', `/channels/${channel.id}`, { name: 'Still editable' });
  writeFileSync(keyFile, key);
  expect((await sendTest(channel)).ok).toBe(true);
});

test('the heartbeat beats, stops while the database is away, and resumes', async () => {
  expect((await app.api('PUT', '/heartbeat', {})).body.error.field).toBe('url');
  await app.ok('PUT', '/heartbeat', { url: receiver.url });
  await until(async () => expect((await app.ok('GET', '/heartbeat')).lastSentAt).not.toBeNull());
  expect(JSON.stringify([await app.ok('GET', '/heartbeat'), await app.db.heartbeat.findMany()])).not.toContain('hush');

  const [{ name }] = await app.db.$queryRaw`SELECT current_database()::text AS name`;
  const execute = (sql) => withConnection(inject('postgresUrl'), (client) => client.query(sql));
  await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await execute(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`);
  const beats = receiver.requests.length;
  app.clock.aheadMs += 61_000;
  await until(() => expect(logged.join()).toContain('Cannot read the outbox'));
  await sleep(1200);
  expect(receiver.requests).toHaveLength(beats);

  await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  await until(() => expect(receiver.requests).toHaveLength(beats + 1));
  await app.ok('DELETE', '/heartbeat');
  expect((await app.ok('GET', '/heartbeat')).destination).toBeNull();
});
