import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { testWith } from '@/test/interop/tools';
import { plugIn, scratchPath, serialLink } from '@/test/support/serial-port';
import { kutaiUnit, smartGenUnit } from '@/test/support/stand-in';
import { eventually, startBench } from '@/test/support/stand-in-worker';

vi.setConfig({ testTimeout: 30_000 });

const BATTERY = 'engine.batteryVoltage';
const generator = (raw = 271) => smartGenUnit('hgm8151', { holding: { 142: raw } });
const startBus = () => startBench({ 1: generator(), 2: generator(122) }, 'rtu-over-tcp');
const hasProblem = (device, code) => eventually(() => expect(device.snapshot().contact.problem?.code).toBe(code));

test('two spellings of one socket share a connection, and another framing is a conflict until they go', async () => {
  const { watch, standIn, worker } = await startBus();
  await watch('hgm8151').reads(BATTERY, 27.1);
  await watch('hgm8151', { id: 'named', unitId: 2, link: { ...standIn.link, host: 'LocalHost' } }).reads(BATTERY, 12.2);
  const other = watch('hgm8151', { id: 'other', unitId: 3, timeoutMs: 50, link: { ...standIn.link, type: 'tcp' } });
  await hasProblem(other, 'link_conflict');
  expect([standIn.connections, worker.wireOf('named').length]).toEqual([1, 2]);
  for (const id of ['device', 'named']) worker.forget(id);
  await hasProblem(other, 'wrong_unit');
});

test('an urgent turn passes the turns that wait', async () => {
  const { watch, worker } = await startBus();
  await watch('hgm8151').becomes('online');
  const order = [];
  const turn = (name, urgent) => worker.takeTurn('device', 10_000, async () => order.push(name), urgent);
  const waiting = await worker.takeTurn('device', 10_000, async () => {
    const turns = [turn('first'), turn('second'), turn('stop', true)];
    await new Promise(setImmediate);
    return turns;
  });
  await Promise.all(waiting);
  expect(order).toEqual(['stop', 'first', 'second']);
});

test('a slow bus stretches every interval alike, and says what it achieves', async () => {
  const { watch, standIn, polls, morePolls } = await startBench({ 1: generator(), 2: generator() });
  standIn.deliver = (reply, socket) => setTimeout(() => socket.write(reply), 15);
  const devices = [1, 2].map((unitId) => watch('hgm8151', { id: `${unitId}`, unitId }));
  await morePolls(12);
  expect(
    polls
      .slice(-6)
      .map(({ id }) => id)
      .join(''),
  ).toMatch(/^(121212|212121)$/);
  for (const device of devices) expect(device.snapshot().contact.achievedIntervalMs).toBeGreaterThan(50);
});

test('many dead units do not each take their whole timeout', async () => {
  const { watch, worker } = await startBench({ 1: generator() });
  await watch('hgm8151').becomes('online');
  for (let unitId = 2; unitId <= 32; unitId++) watch('hgm8151', { id: `${unitId}`, unitId, timeoutMs: 30_000 });
  await eventually(() =>
    expect(worker.wireOf('device').filter(({ traffic }) => traffic.errors.has('no_answer')).length).toBeGreaterThan(2),
  );
});

test('values go stale while their poll is overdue', async () => {
  const { watch, worker } = await startBench({ 1: generator() });
  const device = watch('hgm8151');
  await device.reads(BATTERY, 27.1);
  await worker.takeTurn('device', 5000, () => device.reads(BATTERY, 27.1, 'stale'));
  await device.reads(BATTERY, 27.1);
});

test.each([
  ['18.03', ['old_firmware']],
  ['18.04', []],
  ['xx.xx', []],
])('firmware %s gives the warnings %j, and no problem', async (firmware, codes) => {
  const unit = kutaiUnit('ATS-245-DC');
  unit.identity.firmware = firmware;
  const device = (await startBench({ 1: unit })).watch('ats-245-dc');
  await device.becomes('online');
  expect(device.snapshot().contact).toMatchObject({ problem: null, warnings: codes.map((code) => ({ code })) });
});

describe('a serial port', () => {
  test('is never an ordinary file', async () => {
    const path = scratchPath();
    writeFileSync(path, 'kept');
    await hasProblem((await startBus()).watch('hgm8151', { link: serialLink(path) }), 'not_serial_port');
    expect(readFileSync(path, 'utf8')).toBe('kept');
  });

  testWith('socat')('is shared, locked, and found again after it was unplugged', async () => {
    const { watch, standIn } = await startBus();
    const path = scratchPath();
    const unplug = await plugIn(path, standIn);
    symlinkSync(path, `${path}-alias`);
    const device = watch('hgm8151', { link: serialLink(path) });
    await device.reads(BATTERY, 27.1);
    const second = watch('hgm8151', { id: 'second', unitId: 2, link: serialLink(`${path}-alias`, 19_200) });
    await hasProblem(second, 'link_conflict');
    second.edit({ link: serialLink(`${path}-alias`) });
    await second.reads(BATTERY, 12.2);
    const rival = await startBus();
    await hasProblem(rival.watch('hgm8151', { link: serialLink(path) }), 'port_busy');
    await rival.worker.stop();

    await unplug();
    await hasProblem(device, 'port_missing');
    await plugIn(path, standIn);
    await device.reads(BATTERY, 27.1);
    await second.reads(BATTERY, 12.2);
  });
});
