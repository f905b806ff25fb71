import { expect, test, vi } from 'vitest';
import { kutaiUnit } from '@/test/support/stand-in';
import { eventually, startBench } from '@/test/support/stand-in-worker';

vi.setConfig({ testTimeout: 30_000 });

const REMOTE = 'control.remoteEnabled';
const AUTO = { table: 'coil', address: 1, on: true };

async function setUp() {
  const [unit, neighbour] = [kutaiUnit('ATS-245-DC', { discrete: { 0: 1 } }), kutaiUnit('ATS-245-DC')];
  const bench = await startBench({ 1: unit, 2: neighbour });
  const device = bench.watch('ats-245-dc', { pollIntervalMs: 3_600_000 });
  await device.becomes('online');
  const inTurn = (work) => bench.worker.takeTurn('device', 5000, work);
  const verifyThenWrite = (meanwhile = () => {}) =>
    inTurn(async (turn) => {
      await turn.verifyModel().catch(() => {});
      await meanwhile(turn);
      return (await turn.write(AUTO)).outcome;
    });
  return { ...bench, unit, neighbour, device, inTurn, verifyThenWrite };
}

test('a turn reads afresh, into readings of its own', async () => {
  const { unit, device, inTurn } = await setUp();
  unit.discrete[0] = 0;
  const read = () => inTurn(async (turn) => (await turn.read([REMOTE])).reading(REMOTE));
  expect([await read(), device.reading(REMOTE).value]).toEqual([{ value: false, quality: 'good' }, true]);
  unit.refuse = () => 0x51;
  expect(await read()).toEqual({ value: null, quality: 'unavailable' });
});

test('a command is written once although the idle connection was dropped just before', async () => {
  const { unit, standIn, verifyThenWrite } = await setUp();
  standIn.dropConnections();
  expect([await verifyThenWrite(), unit.writes.length]).toEqual(['acknowledged', 1]);
});

test('a write never moves to a new connection', async () => {
  const { unit, standIn, verifyThenWrite } = await setUp();
  const outcome = await verifyThenWrite(async (turn) => {
    standIn.dropConnections();
    expect((await turn.read([REMOTE])).reading(REMOTE).quality).toBe('unavailable');
  });
  expect([outcome, unit.writes, standIn.connections]).toEqual(['notSent', [], 1]);
});

test.each([{ productName: 'ATS-PLC' }, { deviceNumber: 0x36 }])(
  'nothing is written to a controller that has become %j',
  async (identity) => {
    const { unit, inTurn } = await setUp();
    Object.assign(unit.identity, identity);
    await inTurn(async (turn) => {
      await expect(turn.verifyModel()).rejects.toMatchObject({ code: 'wrong_model' });
      expect((await turn.write(AUTO)).outcome).toBe('notSent');
    });
    expect(unit.writes).toEqual([]);
  },
);

test('after an edit of the address, a running and a waiting turn reach neither unit', async () => {
  const { unit, neighbour, device, verifyThenWrite } = await setUp();
  const outcomes = await Promise.allSettled([verifyThenWrite(() => device.edit({ unitId: 2 })), verifyThenWrite()]);
  expect(outcomes).toMatchObject([{ value: 'notSent' }, { reason: { code: 'device_changed' } }]);
  await device.becomes('online');
  expect([unit.writes, neighbour.writes]).toEqual([[], []]);
});

test('deleting the device does not cut off the reply to a write', async () => {
  const { unit, worker, standIn, verifyThenWrite } = await setUp();
  unit.onWrite = () => worker.forget('device');
  expect(await verifyThenWrite()).toBe('acknowledged');
  await eventually(() => expect(standIn.sockets.size).toBe(0));
  await expect(verifyThenWrite()).rejects.toMatchObject({ code: 'not_found' });
});

test('a turn that has ended cannot write', async () => {
  const { inTurn } = await setUp();
  const turn = await inTurn((held) => held.verifyModel().then(() => held));
  expect((await turn.write(AUTO)).outcome).toBe('notSent');
});
