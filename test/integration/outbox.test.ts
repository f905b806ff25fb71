import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { DeliveryError } from '@/server/notify/channel';
import { Dispatcher } from '@/server/notify/dispatcher';
import { queueNotice } from '@/server/notify/outbox';
import { pruneLog } from '@/server/notify/record';
import { retryChannel, updateChannel } from '@/server/notify/store';
import { createTestDatabase } from '../support/database';
import { outboxOn, SECRET_KEY } from '../support/outbox';
import { Product } from '../support/product';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const SHUTDOWN = { severity: 'shutdown' };
const numbered = (count) => Array.from({ length: count }, (_, index) => `W${index}`);

let database, db, box;
beforeAll(async () => ({ db } = database = await createTestDatabase()));
afterAll(() => database.drop());
beforeEach(async () => {
  await db.channel.deleteMany();
  box = outboxOn(db);
});

const addSite = () => db.site.create({ data: { name: randomUUID(), timeZone: 'UTC' } });

test('queueing twice sends once, and an all-clear goes only where the alarm went', async () => {
  const early = await box.addChannel();
  const alarms = await box.raise(['A']);
  await box.queue('alarm.raised', alarms);
  await box.pass();
  const late = await box.addChannel();
  await box.clear(alarms);
  await box.clear(alarms);
  await box.pass();
  expect(early.requests[0].body).toEqual({ event: 'alarm.raised', alarm: alarms[0] });
  expect([early.take(), late.take()]).toEqual([['raised A', 'cleared A'], []]);
});

test('routing goes by site, severity and switch', async () => {
  const { id: siteId } = await addSite();
  const filters = [{ siteIds: [siteId], notices: true }, { severities: ['shutdown'] }, { enabled: false }];
  const hooks = await Promise.all(filters.map(box.addChannel));
  await box.raise(['here'], { siteId });
  await box.raise(['there'], SHUTDOWN);
  const notice = { key: 'due', event: 'test.due', subject: 'here', text: '', siteId };
  expect([await queueNotice(db, notice, box.clock.at), await queueNotice(db, notice, box.clock.at)]).toEqual([1, 0]);
  await box.pass();
  expect(hooks.map((hook) => hook.take())).toEqual([['raised here', 'test.due here'], ['raised there'], []]);
});

test('a retry keeps its id, raised stays before cleared, and a backlog drains when the receiver is back', async () => {
  const hook = await box.addChannel();
  hook.answerWith(503);
  await box.clear(await box.raise(['A']));
  for (const ms of [0, 4000, 1000, DAY]) await box.pass(ms);
  expect(new Set(hook.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  expect(hook.take()).toEqual(['raised A', 'raised A', 'raised A']);

  hook.answerWith(204);
  await box.raise(['B']);
  await box.pass(1000);
  expect(hook.take()).toEqual(['raised B', 'raised A', 'cleared A']);
});

test('each alarm of a burst is tried at once and again within 10 s, but a long backlog lets the receiver rest', async () => {
  const hook = await box.addChannel();
  hook.answerWith(503);
  await box.raise(numbered(20));
  for (const ms of [0, 9000]) {
    await box.pass(ms);
    expect(hook.take()).toHaveLength(20);
  }
  await db.channel.updateMany({ data: { failures: 100 } });
  await box.pass(MINUTE);
  expect(hook.take()).toHaveLength(1);
});

test('Retry-After holds the whole channel', async () => {
  const hook = await box.addChannel();
  hook.answerWith(429, { 'retry-after': '120' });
  await box.raise(['A', 'B']);
  for (const ms of [0, 119_000]) await box.pass(ms);
  expect(hook.take()).toEqual(['raised A']);
  hook.answerWith(200);
  await box.pass(1000);
  expect(hook.take().sort()).toEqual(['raised A', 'raised B']);
});

test('a message that the receiver chokes on holds up no other', async () => {
  const hook = await box.addChannel();
  hook.answer = (response, { alarm }) => response.writeHead(alarm.label === 'bad' ? 500 : 200).end();
  await box.raise(['bad', 'B', 'C']);
  for (const ms of [0, 1000]) await box.pass(ms);
  expect(hook.take()).toEqual(['raised bad', 'raised B', 'raised C', 'raised bad']);
});

test('a backlog goes in the order in which it happened, the worst first', async () => {
  const hook = await box.addChannel();
  const expected = { warning: [], shutdown: [] };
  for (const [index, label] of numbered(60).entries()) {
    const severity = index % 5 === 0 ? 'shutdown' : 'warning';
    await box.clear(await box.raise([label], { severity }));
    expected[severity].push(`raised ${label}`, `cleared ${label}`);
  }
  await box.pass();
  expect(hook.take()).toEqual([...expected.shutdown, ...expected.warning]);
  expect(await db.delivery.count({ where: { status: 'sent', tries: 1 } })).toBe(120);
  expect(await db.deliveryAttempt.count()).toBe(120);
});

test('a raise that fails in the middle of a backlog holds back its own end, and nothing else', async () => {
  const hook = await box.addChannel();
  hook.answer = (response, { alarm }) => response.writeHead(alarm.label === 'bad' ? 500 : 200).end();
  const [, bad] = await box.raise(['A', 'bad', 'B']);
  await box.clear([bad]);
  await box.raise(['C']);
  await box.pass();
  expect(hook.take()).toEqual(['raised A', 'raised bad', 'raised B', 'raised C', 'raised bad']);
  hook.answerWith(204);
  await box.pass(MINUTE);
  expect(hook.take()).toEqual(['raised bad', 'cleared bad']);
});

test('a shutdown does not wait for a backlog of warnings at a slow receiver', async () => {
  const hook = await box.addChannel();
  await box.raise(numbered(3));
  hook.answer = async (response) => {
    if (hook.requests.length === 1) await Promise.all([box.raise(['stop'], SHUTDOWN), sleep(1100)]);
    response.end();
  };
  await box.pass();
  expect(hook.take()).toEqual(['raised W0', 'raised stop', 'raised W1', 'raised W2']);
});

test('a recipient who fails holds up no other, and nobody is told twice', async () => {
  const told = [];
  const send = async (_, { content, reached }) => {
    if (!reached.has('day')) told.push(content.event);
    reached.add('day');
    throw new DeliveryError('The night mailbox is full.', { retry: true });
  };
  box.sender.kinds = [{ type: 'webhook', send }];
  await box.addChannel();
  await box.clear(await box.raise(['A']));
  await box.pass();
  await box.pass(MINUTE);
  expect(told).toEqual(['alarm.raised', 'alarm.cleared']);
  expect(await db.deliveryAttempt.count()).toBe(4);
});

test('while one recipient fails, the others get no repeats, and floods are still held', async () => {
  const told = [];
  const send = async (_, { content, reached }) => {
    if (!reached.has('day')) told.push((content.events ?? [content]).map(({ alarm }) => alarm.label).join());
    reached.add('day');
    throw new DeliveryError('The night mailbox is full.', { retry: true });
  };
  box.sender.kinds = [{ type: 'slack', send }];
  await box.addChannel({ type: 'slack' });
  for (const label of numbered(5)) {
    await box.raise([label]);
    await box.pass(10_000);
  }
  await box.pass(5 * MINUTE);
  expect(told).toEqual(['W0', 'W1', 'W2', 'W3,W4']);
});

test('what is given up after three days has no all-clear, and can be sent again', async () => {
  const hook = await box.addChannel();
  hook.answerWith(500);
  await box.clear(await box.raise(['A']));
  for (const ms of [0, 3 * DAY, MINUTE]) await box.pass(ms);
  expect(hook.take()).toEqual(['raised A', 'raised A']);
  expect(await db.delivery.findMany({ orderBy: { serial: 'asc' } })).toMatchObject([
    { status: 'failed' },
    { status: 'skipped' },
  ]);

  hook.answerWith(200);
  await retryChannel(box.sender, hook.id, {});
  await box.pass();
  expect(hook.take()).toEqual(['raised A', 'cleared A']);
});

test('with two processes and a channel that hangs, the others get each alarm once and in order', async () => {
  const [hung, hook] = [await box.addChannel(), await box.addChannel()];
  const held = [];
  hung.answer = (response) => held.push(response);
  await box.raise(numbered(20));
  const dispatchers = [new Dispatcher(box.sender), new Dispatcher(box.sender)];
  await vi.waitFor(async () => {
    await Promise.all(dispatchers.map((dispatcher) => dispatcher.look()));
    expect(hook.requests).toHaveLength(20);
  }, 30_000);
  expect(hook.take()).toEqual(numbered(20).map((label) => `raised ${label}`));
  expect(held).toHaveLength(1);
  const stopped = dispatchers.map((dispatcher) => dispatcher.stop());
  held[0].end();
  await Promise.all(stopped);
});

test('quiet hours hold a warning until morning at the site, and let a shutdown through', async () => {
  const hook = await box.addChannel({ quietHours: { from: '20:00', to: '07:00' } });
  const tokyo = { timeZone: 'Asia/Tokyo' };
  await box.clear(await box.raise(['night'], tokyo));
  await box.raise(['noon']);
  await box.raise(['stop'], { ...tokyo, ...SHUTDOWN });
  for (const ms of [0, 10 * HOUR - 1]) await box.pass(ms);
  expect(hook.take()).toEqual(['raised stop', 'raised noon']);
  await box.pass(1);
  expect(hook.take()).toEqual(['raised night', 'cleared night']);
});

test('turning quiet hours off releases what they held', async () => {
  const hook = await box.addChannel({ quietHours: { from: '11:00', to: '13:00' } });
  await box.raise(['A']);
  await box.pass();
  expect(hook.take()).toEqual([]);
  await updateChannel(box.sender, hook.id, { quietHours: null }, {});
  await box.pass();
  expect(hook.take()).toEqual(['raised A']);
});

test('the next contact hears only of what nobody has dealt with', async () => {
  const next = await box.addChannel({ escalateAfterMinutes: 15 });
  const [ignored, acknowledged, ended, shelved] = await box.raise(['ignored', 'seen', 'ended', 'shelved'], SHUTDOWN);
  await db.alarm.update({ where: { id: acknowledged.id }, data: { acknowledgedAt: new Date() } });
  await db.alarm.update({ where: { id: shelved.id }, data: { suppressedAs: 'shelved' } });
  await box.clear([ended]);
  await box.pass(15 * MINUTE - 1);
  expect(next.take()).toEqual([]);
  await box.pass(1);
  expect(next.requests[0].body.escalatedAfterMinutes).toBe(15);
  await box.clear([ignored, acknowledged]);
  await box.pass(HOUR);
  expect(next.take()).toEqual(['raised ignored', 'cleared ignored']);

  await db.alarm.update({ where: { id: shelved.id }, data: { suppressedAs: null } });
  await box.pass(MINUTE);
  expect(next.take()).toEqual(['raised shelved']);
});

test('people get three warnings and then digests, but a shutdown at once; a webhook gets each', async () => {
  const [people, hook] = [await box.addChannel({ type: 'slack' }), await box.addChannel()];
  for (const label of numbered(5)) {
    await box.raise([label]);
    await box.pass(1000);
  }
  await box.clear(await box.raise(['brief']));
  await box.raise(['stop'], SHUTDOWN);
  await box.pass();
  expect(people.take()).toEqual(['raised W0', 'raised W1', 'raised W2', 'raised stop']);
  await box.pass(5 * MINUTE);
  expect(people.take()).toEqual(['digest of 4']);
  expect(hook.take()).toHaveLength(8);
});

test('a burst of a thousand warnings is two digests', async () => {
  const people = await box.addChannel({ type: 'slack' });
  await box.raise(numbered(1000));
  await box.pass();
  expect(people.take()).toEqual(['digest of 500', 'digest of 500']);
});

test('a notice keeps its attachment until it is sent', async () => {
  const send = vi.fn();
  box.sender.kinds = [{ type: 'webhook', send }];
  const { id } = await box.addChannel();
  const attachment = { filename: 'a.pdf', contentType: 'application/pdf', content: Buffer.from([0, 255]) };
  await queueNotice(
    db,
    { key: 'r', event: 'report.ready', subject: 'R', text: '', channelIds: [id], attachment },
    box.clock.at,
  );
  await box.pass();
  expect(send.mock.calls[0][1].attachment).toEqual(attachment);
  expect((await db.delivery.findFirst()).attachment).toBeNull();
});

test('the log is pruned after 30 days, but an alarm that stood for longer still gets its all-clear', async () => {
  const hook = await box.addChannel();
  const [standing, brief] = await box.raise(['standing', 'brief']);
  await box.clear([brief]);
  await box.pass();
  await box.pass(31 * DAY);
  await pruneLog(db, box.clock.at);
  expect(await db.delivery.count()).toBe(1);
  await box.clear([standing]);
  await box.pass();
  expect(hook.take().at(-1)).toBe('cleared standing');
});

test('a message that was under way when the product was killed goes again, with the same id', async () => {
  box = outboxOn(db, Date.now());
  const hook = await box.addChannel();
  hook.answer = () => {};
  await box.raise(['A']);
  const product = new Product({ env: { DATABASE_URL: database.url, GENDECK_SECRET_KEY: SECRET_KEY } });
  onTestFinished(() => product.stop());
  await product.start();
  await vi.waitFor(() => expect(hook.requests).toHaveLength(1), 30_000);
  await product.kill('SIGKILL');

  hook.answerWith(200);
  await vi.waitFor(
    async () => {
      await box.pass();
      expect(hook.requests).toHaveLength(2);
    },
    { timeout: 30_000, interval: 500 },
  );
  expect(hook.requests[1].headers['webhook-id']).toBe(hook.requests[0].headers['webhook-id']);
}, 120_000);
