import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { kutaiUnit, smartGenUnit } from '@/test/support/stand-in';
import { eventually, skipAhead, startBench } from '@/test/support/stand-in-worker';
import { rightOfWay } from '../right-of-way';

vi.setConfig({ testTimeout: 30_000 });

const VOLTS = 'utility.voltageL1L2';
const DELAY = 'settings.returnDelay';
const REMOTE = 'control.remoteEnabled';

const transferSwitch = (volts = 2206) =>
  kutaiUnit('ATS-245-DC', { input: { 0: volts }, discrete: { 0: 1, 1: 1 }, coil: { 1: 1 }, holding: { 1: 1, 3: 9 } });
const countOf = (unit, wanted) => unit.requests.filter(({ code }) => code === wanted).length;

async function startOnline(fields = {}) {
  const unit = transferSwitch();
  const bench = await startBench({ 1: unit, 2: transferSwitch(1100) });
  const device = bench.watch('ats-245-dc', fields);
  await device.becomes('online');
  return { ...bench, unit, device };
}

test('a device is connecting at once, and online only with its identity, settings and status', async () => {
  const { watch, polls } = await startBench({ 1: transferSwitch() });
  const device = watch('ats-245-dc', { pollIntervalMs: 3_600_000 });
  expect(device.snapshot().contact.status).toBe('connecting');
  expect(device.reading(VOLTS)).toEqual({ value: null, quality: 'unavailable' });
  await device.becomes('online');
  expect(polls).toMatchObject([{ identity: { moduleFirmware: '01.01' }, plant: { mode: 'auto' }, problem: null }]);
  expect([device.reading(VOLTS).value, device.reading(DELAY).value]).toEqual([220.6, 9]);
});

test('polls announce only what changed, and keep the plant while it is the same', async () => {
  const { unit, device, polls, morePolls } = await startOnline();
  await morePolls(2);
  expect(polls.at(-1).changed).toEqual([]);
  unit.discrete[0] = 0;
  await device.reads(REMOTE, false);
  const { points } = device.snapshot().readings.profile;
  expect(polls.slice(1).flatMap(({ changed }) => changed.map((index) => points[index].key))).toEqual([REMOTE]);
  expect(polls.at(-1).plant).toBe(polls[0].plant);
});

test('a device was last seen at the time of its last answer', async () => {
  const { events, morePolls } = await startOnline();
  const times = [];
  events.on('poll', ({ at, contact }) => times.push([contact.lastSeenAt, new Date(at).toISOString()]));
  // More than a second of them.
  await morePolls(60);
  for (const [lastSeenAt, at] of times) expect(lastSeenAt).toBe(at);
});

test('an awaited poll goes ahead while others stand aside, and only that one', async () => {
  const { events, polls, morePolls } = await startOnline();
  const isTaken = vi.spyOn(rightOfWay, 'isTaken', 'get').mockReturnValue(false);
  onTestFinished(() => isTaken.mockRestore());
  let asked = 0;
  events.on('poll', ({ device }) => {
    if (asked++ > 0) return;
    isTaken.mockReturnValue(true);
    events.emit('poll.awaited', device.id);
  });
  const before = polls.length;
  await morePolls(2);
  await sleep(150);
  expect(polls).toHaveLength(before + 2);
});

test('settings and identity are read seldom, and settings also on a refresh', async () => {
  const { unit, device, worker, morePolls } = await startOnline();
  await morePolls(3);
  expect([countOf(unit, 3), countOf(unit, 17)]).toEqual([1, 1]);
  unit.holding[3] = 10;
  worker.refresh('device');
  await device.reads(DELAY, 10);
  unit.holding[3] = 11;
  skipAhead(61_000);
  await device.reads(DELAY, 11);
  expect(countOf(unit, 17)).toBeGreaterThan(1);
});

test('a refused block is a fault, a silent one is stale, and neither spoils another', async () => {
  const { unit, device, polls } = await startOnline({ timeoutMs: 300 });
  unit.refuse = ({ code }) => (code === 4 ? 2 : undefined);
  await device.reads(VOLTS, null, 'fault');
  expect(device.reading(REMOTE).quality).toBe('good');
  unit.refuse = ({ code }) => (code === 2 ? 'silence' : undefined);
  await device.reads(REMOTE, true, 'stale');
  await device.reads(VOLTS, 220.6);
  expect(new Set(polls.map(({ status }) => status))).toEqual(new Set(['online']));
});

test('silence is stale at once and offline on the third miss, then heals with fresh settings', async () => {
  const { unit, device, polls, logged, morePolls } = await startOnline({ timeoutMs: 150 });
  unit.silent = true;
  await device.becomes('offline');
  await morePolls(1);
  const missed = polls.filter(({ anyGood }) => !anyGood);
  expect(missed.slice(0, 3).map(({ status }) => status)).toEqual(['online', 'online', 'offline']);
  expect(missed[2]).toMatchObject({ problem: { code: 'no_answer' }, plant: { mode: 'unknown' } });
  expect(device.reading(VOLTS)).toEqual({ value: 220.6, quality: 'stale' });

  Object.assign(unit, { silent: false }).set({ holding: { 3: 12 } }).identity.serialNumber = 'A1';
  await device.becomes('online');
  expect([device.reading(DELAY).value, device.snapshot().contact.identity.serialNumber]).toEqual([12, 'A1']);
  expect(logged.map(({ msg }) => msg)).toEqual(['Device went offline', 'Device is back online']);
});

test('the problem follows its cause', async () => {
  const { unit, device, standIn } = await startOnline();
  const hasProblem = (code) => eventually(() => expect(device.snapshot().contact.problem?.code).toBe(code));
  await standIn.close();
  await hasProblem('connection_refused');
  unit.refuse = () => 0x51;
  await standIn.listen();
  await hasProblem('controller_lost');
  expect(device.reading(VOLTS).quality).toBe('stale');
});

test('a controller that gives only its settings is not online', async () => {
  const { unit, device } = await startOnline();
  unit.refuse = ({ code }) => (code === 3 || code === 17 ? undefined : 4);
  await device.becomes('offline');
  expect(device.snapshot().contact.problem.code).toBe('controller_failure');
});

test('a connection that is dropped while idle costs no poll, and the identity is asked again', async () => {
  const unit = transferSwitch();
  const { watch, standIn, polls } = await startBench({ 1: unit });
  standIn.idleLimitMs = 100;
  watch('ats-245-dc', { pollIntervalMs: 300 });
  await eventually(() => expect(countOf(unit, 17)).toBeGreaterThanOrEqual(3));
  expect(polls.every(({ qualityOf }) => qualityOf(VOLTS) === 'good')).toBe(true);
});

test('the device number picks the variant, also when it changes', async () => {
  const { unit, device, standIn } = await startOnline();
  const unitOfDelay = () => device.snapshot().readings.profile.points.find(({ key }) => key === DELAY).unit;
  expect(unitOfDelay()).toBe('s');
  unit.identity.deviceNumber = 0x36;
  standIn.dropConnections();
  await eventually(() => expect(unitOfDelay()).toBe('min'));
  await device.reads(DELAY, 9);
});

test('a live unit is polled between the tries of dead ones, on one connection', async () => {
  const { watch, standIn, polls, morePolls } = await startOnline();
  for (let unitId = 3; unitId <= 32; unitId++) watch('ats-245-dc', { id: 'dead' + unitId, unitId, timeoutMs: 60 });
  await morePolls(20);
  const order = polls.map(({ id }) => (id === 'device' ? 'L' : 'd')).join('');
  expect(order).toMatch(/^L+(dL+){3}/);
  expect(order).not.toContain('dd');
  expect(standIn.connections).toBe(1);
});

test('a listener that throws stops neither polling nor the listeners after it', async () => {
  const { events, logged, morePolls } = await startOnline();
  events.prependListener('poll', () => {
    throw new Error('broken');
  });
  await morePolls(3);
  expect(logged.map(({ err }) => err.message)).toEqual(['broken']);
});

describe('edits', () => {
  test('a new name or timing keeps the readings and the connection', async () => {
    const { device, standIn, polls, morePolls } = await startOnline({ pollIntervalMs: 3_600_000 });
    const { readings } = device.snapshot();
    device.edit({ name: 'East', timeoutMs: 3000, pollIntervalMs: 20, controlEnabled: true });
    expect(device.snapshot().device.name).toBe('East');
    await morePolls(2);
    expect(device.snapshot().readings).toBe(readings);
    expect([standIn.connections, polls.every(({ status }) => status === 'online')]).toEqual([1, true]);
  });

  test('a new unit id starts afresh', async () => {
    const { device, polls } = await startOnline();
    device.edit({ unitId: 2 });
    expect(polls.at(-1)).toMatchObject({ status: 'connecting', lastSeenAt: null, anyGood: false });
    await device.reads(VOLTS, 110);
  });

  test('moving, deleting and stopping leave no socket behind', async () => {
    const { device, standIn, worker, watch, polls } = await startOnline();
    const { standIn: other } = await startBench({ 1: smartGenUnit('hgm8151') });
    for (let edit = 0; edit < 21; edit++) device.edit({ model: 'hgm8151', link: (edit % 2 ? standIn : other).link });
    await device.becomes('online');
    await eventually(() => expect([standIn.sockets.size, other.sockets.size]).toEqual([0, 1]));
    worker.forget('device');
    const announced = polls.length;
    await eventually(() => expect(other.sockets.size).toBe(0));
    expect([device.snapshot(), polls.length]).toEqual([undefined, announced]);

    await watch('ats-245-dc').becomes('online');
    await worker.stop();
    await eventually(() => expect(standIn.sockets.size).toBe(0));
  });
});
