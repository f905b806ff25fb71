import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { startApp } from '@/server/app';
import { connectDb } from '@/server/db/client';
import { startTestApp } from '../support/app';
import { eventually } from '../support/control';
import { numbersFrom, openScreen, startCountingPlant } from '../support/counting-plant';
import { startProduct } from '../support/product';
import { startRelay } from '../support/relay';
import { startTestServer } from '../support/test-server';
import { startWebhookReceiver } from '../support/webhook-receiver';

/** Null where mounting is not allowed. */
function mountDisk(megabytes: number) {
  const path = mkdtempSync(join(tmpdir(), 'gendeck-disk-'));
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', path]).status === 0;
  onTestFinished(() => {
    if (isMounted) execFileSync('umount', ['--lazy', path]);
    rmSync(path, { recursive: true });
  });
  const filler = join(path, 'filler');
  const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(megabytes * 2 ** 20))).toThrow(/ENOSPC/);
  return isMounted ? { path, fill, free: () => rmSync(filler) } : null;
}

test('a full disk under the embedded database stops storage, not GenDeck', { timeout: 180_000 }, async ({ skip }) => {
  const disk = mountDisk(256) ?? skip('A tmpfs cannot be mounted here');
  const product = await startProduct({ admin: true, dataDir: disk.path });
  onTestFinished(() => product.stop());
  const plant = await startCountingPlant((...call) => product.api(...call));
  const screen = await openScreen(product.origin, product.token, plant.generatorId);

  disk.fill();
  // An incident needs new pages in its tables.
  plant.setOverspeed(true);
  await eventually(() => screen.storage.down);
  const { updates } = screen;
  await eventually(() => screen.updates > updates + 5);

  disk.free();
  await eventually(() => !screen.storage.down);
  await expect.poll(plant.overspeeds, { timeout: 30_000 }).toMatchObject([{ active: true }]);
  expect(await product.kill()).toBe(0);
});

test('with no database and a full disk, readings give way and an alarm outlives a restart', async ({ skip }) => {
  const disk = mountDisk(10) ?? skip('A tmpfs cannot be mounted here');
  let relay;
  const app = await startTestServer(
    async (parts) => {
      const [{ name }] = await parts.db.$queryRaw`SELECT current_database()::text AS name`;
      await relay?.open();
      relay ??= await startRelay(inject('postgresUrl').replace('/postgres?', `/${name}?`), 'socket file');
      const db = connectDb(relay.url);
      const started = await startApp({ ...parts, db, spoolDir: disk.path });
      return { ...started, stop: () => started.stop().then(() => db.$disconnect()) };
    },
    { log: pino({ level: 'silent' }) },
  );
  onTestFinished(() => app.stop().then(relay.stop));
  const plant = await startCountingPlant(app.ok);

  disk.fill();
  await relay.cut();
  plant.setOverspeed(true);
  await eventually(() => readdirSync(disk.path).some((name) => name.startsWith('alarms')));
  plant.setOverspeed(false);
  await plant.morePolls(10);
  expect(readdirSync(disk.path).filter((name) => name.startsWith('readings'))).toEqual([]);

  await app.restart();
  expect(await plant.overspeeds()).toMatchObject([{ active: false }]);
});

test.each([
  ['back', -3_600_000],
  ['forward', 3 * 86_400_000],
])('after the clock steps %s, polls, alarms, history and the heartbeat go on', async (_, stepMs) => {
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, advanceTimeDelta: 5 });
  onTestFinished(() => void vi.useRealTimers());
  const errors = [];
  const app = await startTestApp({ log: pino({ level: 'error' }, { write: (line) => errors.push(line) }) });
  onTestFinished(() => app.stop());
  const plant = await startCountingPlant(app.ok);
  const receiver = await startWebhookReceiver();
  await app.ok('PUT', '/heartbeat', { url: receiver.url });
  plant.setOverspeed(true);
  await eventually(async () => receiver.requests.length === 1 && (await plant.overspeeds()).length === 1);

  vi.setSystemTime(Date.now() + stepMs);
  await plant.morePolls(3);
  plant.setOverspeed(false);
  await eventually(async () => receiver.requests.length === 2 && !(await plant.overspeeds())[0].active);
  const [{ raisedAt, clearedAt }, ...others] = await plant.overspeeds();
  expect([others, clearedAt >= raisedAt]).toEqual([[], true]);

  const polled = plant.polledAtMs.length;
  const polls = await eventually(async () => {
    const stored = await plant.storedPolls(app.db);
    return stored.includes(polled) && stored.sort((a, b) => a - b);
  });
  expect(polls).toEqual(numbersFrom(polls[0], polls.at(-1)));
  expect(errors).toEqual([]);
});

test('an uncaught exception stops GenDeck in order, with code 1', { timeout: 180_000 }, async () => {
  const fault = `process.on('SIGUSR2', () => { throw new Error('A fault of ours'); })`;
  const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(fault).replaceAll("'", '%27')}` };
  const product = await startProduct({ admin: true, env });
  onTestFinished(() => product.stop());
  expect(await product.kill('SIGUSR2')).toBe(1);
  expect(product.output).toMatch(/A fault of ours.*An exception was not caught/);
  expect(readdirSync(join(product.dataDir, 'postgres'))).not.toContain('postmaster.pid');
});
