import { expect, test, vi } from 'vitest';
import { kutaiUnit, smartGenUnit, StandInUnit } from '@/test/support/stand-in';
import { eventually, skipAhead, startBench } from '@/test/support/stand-in-worker';

vi.setConfig({ testTimeout: 30_000 });

const BATTERY = 'engine.batteryVoltage';
const generator = () => smartGenUnit('hgm8151', { holding: { 142: 271 } });
const changed = (unit, changes) => Object.assign(unit, changes);

test.each([
  ['ats-245-dc', 'model ATS-245.', kutaiUnit('ATS-245')],
  ['ats-245-dc', 'model HGM8151', generator()],
  ['ats-245-dc', 'model HAT820', changed(smartGenUnit('hat820'), { ignoresUnknownFunctions: true })],
  ['ats-245-dc', 'does not name itself', new StandInUnit()],
  ['hgm8151', 'model GCU-100', kutaiUnit('GCU-100')],
  ['hgm8151', 'model HGM7100N', smartGenUnit('hgm7100n')],
  ['hgm8151', 'model HAT820', smartGenUnit('hat820')],
  ['hgm8151', 'lacks most', changed(new StandInUnit(), { ranges: { holding: [[0, 130]] } })],
])('%s is the wrong model, with no good value, for a controller found as "%s"', async (model, finding, unit) => {
  const { watch, worker, polls } = await startBench({ 1: unit });
  const device = watch(model, { timeoutMs: 200 });
  await device.becomes('offline');
  expect(device.snapshot().contact.problem).toEqual({ code: 'wrong_model', message: expect.stringContaining(finding) });
  expect(polls.some(({ anyGood }) => anyGood)).toBe(false);
  await expect(worker.takeTurn('device', 5000, (turn) => turn.verifyModel())).rejects.toThrow();
});

test.each([0, 125, 250])('the right model that refuses its block at %i stays online', async (first) => {
  const unit = generator();
  unit.refuse = ({ address, count }) => (address + count > first && address < first + 125 ? 2 : undefined);
  const { watch, polls } = await startBench({ 1: unit });
  await watch('hgm8151').becomes('online');
  expect(polls[0].qualityOf(BATTERY)).toBe(first === 125 ? 'fault' : 'good');
});

test('a unit that ignores function 17 is asked once, and never made to wait for it again', async () => {
  const unit = changed(generator(), { ignoresUnknownFunctions: true });
  const { watch, worker, standIn, polls, morePolls } = await startBench({ 1: unit });
  await watch('hgm8151', { timeoutMs: 30_000 }).reads(BATTERY, 27.1);
  standIn.dropConnections();
  await morePolls(2);
  await worker.takeTurn('device', 5000, (turn) => turn.verifyModel());
  expect(unit.requests.filter(({ code }) => code === 17)).toHaveLength(1);
  expect(polls.every(({ anyGood }) => anyGood)).toBe(true);
});

test('a unit that hangs up on function 17 is polled all the same', async () => {
  const { watch, standIn } = await startBench({ 1: generator() });
  standIn.deliver = (reply, socket, request) => (request[7] === 17 ? socket.destroy() : socket.write(reply));
  const device = watch('hgm8151');
  await device.becomes('online');
  expect(device.reading(BATTERY).value).toBe(27.1);
});

test('a sibling swapped in behind a gateway never has a value taken as good', async () => {
  const { watch, standIn } = await startBench({ 1: generator() });
  const device = watch('hgm8151');
  await device.becomes('online');
  standIn.units[1] = smartGenUnit('hgm7100n', { holding: { 142: 120 } });
  await device.becomes('offline');
  expect(device.reading(BATTERY)).toEqual({ value: 27.1, quality: 'stale' });
  standIn.units[1] = generator();
  await device.reads(BATTERY, 27.1);
});

test('the name is asked again now and then, on the same connection', async () => {
  const unit = kutaiUnit('ATS-245-DC');
  const { watch, standIn, morePolls } = await startBench({ 1: unit });
  const device = watch('ats-245-dc');
  await device.becomes('online');
  unit.identity.productName = 'ATS-385';
  for (const aheadMs of [7000, 14_000, 21_000]) {
    vi.restoreAllMocks();
    skipAhead(aheadMs);
    await morePolls(2);
  }
  await eventually(() => expect(device.snapshot().contact).toMatchObject({ problem: { code: 'wrong_model' } }));
  expect([device.snapshot().contact.identity, standIn.connections]).toEqual([null, 1]);
});
