import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, obedientSwitch, startControlBench } from '../support/control';
import { kutaiUnit, smartGenUnit } from '../support/stand-in';

let bench;
beforeAll(async () => void (bench = await startControlBench()));
afterAll(() => bench.stop());

function keeping(unit) {
  unit.onWrite = ({ table, address, values }) => values.forEach((value, at) => (unit[table][address + at] = value));
  return unit;
}
const switchInOff = () =>
  bench.addDevice('ats-245-dc', keeping(obedientSwitch().set({ discrete: { 1: 0, 2: 1 }, holding: { 4: 10 } })));
const generator = (holding = {}) =>
  bench.addDevice('hgm8151', keeping(smartGenUnit('hgm8151', { holding: { 0: 0x400, ...holding } })));
const amf = () => bench.addDevice('amf-10', kutaiUnit('AMF-10', { discrete: { 0: 1, 1: 1 } }));
const holding = (address, ...values) => ({ table: 'holding', address, values });
const auditOf = ({ id }) =>
  bench.db.auditEntry.findMany({
    where: { deviceId: id, NOT: { action: { startsWith: 'device' } } },
    orderBy: { id: 'asc' },
  });
const TIMERS = { 'settings.offPositionDelay': 3, 'settings.startDelay': 6, 'settings.transferDelay': 12 };

describe.concurrent('values', () => {
  test('go to their own registers only, and into the audit log with the gate and the bytes', async () => {
    const device = await switchInOff();
    const { status, results } = await device.run('settings.write', { values: TIMERS });
    expect(status).toBe('confirmed');
    expect(device.unit.writes).toEqual([holding(4, 12, 6), holding(7, 3)]);
    expect(results[0]).toMatchObject({ key: 'settings.transferDelay', old: 10, wanted: 12, took: true });
    const bytes = '10 00 04 00 02 04 00 0C 00 06, 06 00 07 00 03';
    expect(await auditOf(device)).toMatchObject([
      { action: 'command.request', userEmail: bench.admin.email, details: { bytesPlanned: bytes } },
      {
        action: 'command.finish',
        outcome: 'confirmed',
        details: { bytesSent: bytes, gate: expect.stringContaining('control.remoteEnabled: true') },
      },
    ]);
  });

  test.each([
    [{ 'settings.utility.overVoltage': 255 }, 'out_of_range'],
    [{ 'settings.coolDown': 251 }, 'out_of_range'],
    [{ 'settings.coolDown': '25' }, 'out_of_range'],
    [{ 'settings.phases': 1 }, 'out_of_range'],
    [{ 'settings.moduleAddress': 2 }, 'read_only'],
    [{ 'mode.register': 'auto' }, 'read_only'],
    [{ constructor: 1 }, 'unknown_key'],
  ])('with %j among them are all refused as %s', async (bad, code) => {
    const device = await switchInOff();
    expect(await device.run('settings.write', { values: { ...TIMERS, ...bad } })).toMatchObject({
      status: 'refused',
      code,
    });
    expect(device.unit.writes).toEqual([]);
    expect(await auditOf(device)).toMatchObject([{ outcome: 'refused', details: { code } }]);
  });

  test.each([
    [0x56, 'rejected'],
    ['silence', 'unconfirmed'],
  ])('stop at a write that meets %s, and say which took', async (failure, status) => {
    const device = await switchInOff();
    device.unit.refuse = ({ code, address }) => (code === 6 && address === 7 ? failure : undefined);
    const command = await device.run('settings.write', { values: { ...TIMERS, 'settings.testLoad': 'withLoad' } });
    expect([command.status, command.results.map(({ took }) => took)]).toEqual([status, [true, true, false, false]]);
    expect(device.unit.writes.map(({ address }) => address)).toEqual([4, 7]);
  });

  test('go one register at a time where there is no function 16', async () => {
    const device = await generator();
    expect((await device.run('counters.set', { values: { 'generator.energy': 6553.7 } })).status).toBe('confirmed');
    expect(device.unit.writes).toEqual([holding(203, 1), holding(204, 1)]);
  });

  test('of the clock are confirmed by reading it', async () => {
    const device = await generator();
    expect((await device.run('clock.set')).status).toBe('confirmed');
    const [year, month, day, , ...time] = [225, 226, 227, 228, 229, 230, 231].map((at) => device.unit.holding[at]);
    expect(Math.abs(Date.UTC(2000 + year, month - 1, day, ...time) - Date.now())).toBeLessThan(30_000);
  });

  test('must be the same when a key is used again', async () => {
    const device = await switchInOff();
    const send = (values) => device.send('settings.write', { values }, { 'idempotency-key': 'once' });
    const { id } = await send(TIMERS);
    expect((await send(Object.fromEntries(Object.entries(TIMERS).reverse()))).id).toBe(id);
    await expect(send({ ...TIMERS, 'settings.startDelay': 7 })).rejects.toThrow(/409.*other values/);
  });

  test('of settings are for administrators, and another’s attempt is recorded', async () => {
    const device = await switchInOff();
    for (const role of ['operator', 'viewer']) {
      const { api, user } = await bench.signIn(role);
      expect(
        (await api('POST', `/devices/${device.id}/commands`, { command: 'settings.write', values: TIMERS })).status,
      ).toBe(403);
      await eventually(() => bench.db.auditEntry.count({ where: { userId: user.id, outcome: 'refused' } }));
    }
    expect(device.unit.writes).toEqual([]);
  });
});

/** Holds back the next reply, and with it the turn of the command that asked. */
function holdNextReply({ standIn }) {
  const { deliver } = standIn;
  return new Promise<() => void>((held) => {
    standIn.deliver = (...reply) => {
      standIn.deliver = deliver;
      held(() => deliver(...reply));
    };
  });
}

describe.concurrent('stopping', () => {
  test('in an emergency calls off a command that has not been sent', async () => {
    const device = await amf();
    const held = holdNextReply(device);
    const test = await device.send('mode.test');
    const release = await held;
    expect((await device.send('engine.emergencyStop')).status).toBe('pending');
    release();
    expect(await bench.outcome(test)).toMatchObject({ status: 'refused', code: 'superseded' });
    await eventually(() => device.unit.writes.length);
    expect(device.unit.writes).toEqual([{ table: 'coil', address: 5, values: [0xff00] }]);
  });

  test('does not wait for a start to show', async () => {
    const device = await generator();
    const start = await device.send('engine.start');
    await eventually(async () => (await bench.ok('GET', `/commands/${start.id}`)).sentAt);
    expect((await device.send('mode.auto')).code).toBe('busy');
    expect((await device.send('engine.stop')).status).toBe('pending');
    expect(await bench.outcome(start)).toMatchObject({ status: 'unconfirmed', code: 'superseded' });
    expect(device.unit.writes.map(({ address }) => address)).toEqual([0, 1]);
  });
});

test('a state that was there before is no proof of delivery', async () => {
  const device = await generator();
  expect(await device.run('mode.manual')).toMatchObject({
    status: 'confirmed',
    message: expect.stringContaining('no proof'),
  });
  device.standIn.deliver = (reply, socket, request) => (request[7] === 5 ? socket.destroy() : socket.write(reply));
  expect(await device.run('mode.manual')).toMatchObject({ status: 'unconfirmed', code: 'no_reply' });
});

test('a lockout stops a command under way, outlives a restart, and lets an emergency stop pass', async () => {
  const device = await amf();
  const path = `/devices/${device.id}/lockout`;
  const operator = await bench.signIn('operator');
  const held = holdNextReply(device);
  const underWay = await device.send('mode.test');
  const release = await held;
  await operator.ok('PUT', path, { reason: 'Belt change' });
  release();
  expect(await bench.outcome(underWay)).toMatchObject({
    code: 'locked_out',
    message: expect.stringContaining('Belt change'),
  });

  await bench.restart();
  await eventually(async () => (await bench.ok('GET', `/devices/${device.id}`)).status === 'online');
  expect((await bench.ok('GET', path)).lockout).toMatchObject({ setBy: operator.user.name, until: null });
  expect((await device.run('mode.off')).code).toBe('locked_out');
  await device.send('engine.emergencyStop');
  await eventually(() => device.unit.writes.length);
  expect(device.unit.writes.map(({ address }) => address)).toEqual([5]);

  await operator.ok('DELETE', path);
  expect(await bench.ok('GET', path)).toEqual({ lockout: null });
  expect((await auditOf(device)).map(({ action }) => action)).toEqual(
    expect.arrayContaining(['lockout.set', 'lockout.lift']),
  );
});

test('a lockout ends at its time, which must lie ahead', async () => {
  const path = `/devices/${(await generator()).id}/lockout`;
  const until = (inMs) => ({ reason: 'Oil', until: new Date(Date.now() + inMs).toISOString() });
  expect((await bench.api('PUT', path, until(-1))).status).toBe(400);
  expect((await bench.ok('PUT', path, until(2000))).lockout.reason).toBe('Oil');
  await eventually(async () => (await bench.ok('GET', path)).lockout === null);
});
