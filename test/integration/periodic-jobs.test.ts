// What runs by the hour or the minute, with its intervals in the test's hands.
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Lease } from '@/server/cluster/lease';
import { createEventBus } from '@/server/events';
import { startHistory } from '@/server/history';
import { addPartition, findPartitions, firstDayOf } from '@/server/history/partitions';
import { findRetention, saveRetention } from '@/server/history/retention';
import { DAY_MS, HOUR_MS } from '@/server/history/time';
import { startNotify } from '@/server/notify';
import { Dispatcher } from '@/server/notify/dispatcher';
import { startTestLog } from '@/server/test-log';
import { createTestDatabase } from '../support/database';
import { outboxOn, SECRET_KEY } from '../support/outbox';

let db, context;
beforeEach(async () => {
  const database = await createTestDatabase();
  db = database.db;
  context = { db, log: pino({ level: 'silent' }), events: createEventBus(), now: Date.now };
  return () => database.drop();
});

function holdIntervals(...more) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', ...more] });
  onTestFinished(() => void vi.useRealTimers());
}

/** Unlike `eventually`, it leaves the fake clock where it is. */
async function until(probe) {
  while (!(await probe())) await sleep(20);
}

test('only the worker with the oldest lease drops old history, at its start and each hour', async () => {
  const leases = [await Lease.acquire(context, 'first'), await Lease.acquire(context, 'second')];
  await Promise.all(leases.map((lease) => lease.surrender()));
  const days = [12, 9, 6, 3, 0].map((ago) => firstDayOf('readings', Date.now() - (ago + 30) * DAY_MS));
  for (const day of days) await addPartition(db, 'readings', day);
  await saveRetention(db, { ...(await findRetention(db)), readings: 1 });
  const kept = async () => (await findPartitions(db)).filter(({ table }) => table === 'readings').length;
  const startOn = (lease, now) => startHistory({ ...context, now, cluster: { leads: () => lease.leads } });
  holdIntervals();

  // The follower's clock is far ahead, so that it would drop more than the leader does.
  const follower = await startOn(leases[1], Date.now);
  expect(await kept()).toBe(5);
  let day = days[1] + 1;
  const leader = await startOn(leases[0], () => day * DAY_MS);
  expect(await kept()).toBe(4);
  day = days[2] + 1;
  vi.advanceTimersByTime(HOUR_MS);
  await until(async () => (await kept()) < 4);
  await sleep(300);
  expect(await kept()).toBe(3);
  await Promise.all([leader.stop(), follower.stop()]);
});

test('after a quiet minute the outbox looks every 5 s, and finds what another process has queued', async () => {
  const box = outboxOn(db, Date.now());
  const channel = await box.addChannel();
  const look = vi.spyOn(Dispatcher.prototype, 'look');
  onTestFinished(() => look.mockRestore());
  holdIntervals('performance');
  const notify = startNotify(context, { host: '127.0.0.1', port: 1, dataDir: '', secretKey: SECRET_KEY });
  const hasLooked = (times) =>
    until(() => look.mock.settledResults.filter(({ type }) => type === 'fulfilled').length >= times);
  await hasLooked(1);
  vi.advanceTimersByTime(61_000);
  await hasLooked(2);

  await box.raise(['A']);
  vi.advanceTimersByTime(4000);
  await sleep(200);
  expect(look).toHaveBeenCalledTimes(2);
  vi.advanceTimersByTime(1000);
  await until(() => channel.requests.length > 0);
  await notify.stop();
  expect(channel.take()).toEqual(['raised A']);
});

test.each(['sites', 'devices'])('reminders that could not read the %s are checked again in 30 s', async (table) => {
  const device = { name: 'Set', model: 'hgm8151', unitId: 1, pollIntervalMs: 1000, timeoutMs: 1000 };
  const link = { type: 'tcp', host: '127.0.0.1', port: 1 };
  const { id } = await db.device.create({
    data: { ...device, link, site: { create: { name: 'Site', timeZone: 'UTC' } } },
  });
  const [errors, checked] = [[], []];
  const log = pino({ level: 'error' }, { write: (line) => errors.push(line) });
  await db.$executeRawUnsafe(`ALTER TABLE ${table} RENAME TO hidden`);
  holdIntervals();
  const testLog = startTestLog({ ...context, log }, { activePoints: (deviceId) => (checked.push(deviceId), []) });
  await until(() => errors.length > 0);

  await db.$executeRawUnsafe(`ALTER TABLE hidden RENAME TO ${table}`);
  vi.advanceTimersByTime(30_000);
  await until(() => checked.length > 0);
  await testLog.stop();
  expect([checked, errors.length]).toEqual([[id], 1]);
});
