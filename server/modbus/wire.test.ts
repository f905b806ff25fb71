import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { kutaiUnit, startStandIn } from '@/test/support/stand-in';
import { Wire } from './wire';

const PATIENT = { unitId: 1, timeoutMs: 4000 };
const HASTY = { unitId: 1, timeoutMs: 60 };
const holding = (address, count = 1) => ({ table: 'holding', address, count }) as const;
const eventually = (check) => vi.waitFor(check, { timeout: 4000, interval: 10 });

async function setUp() {
  const unit = kutaiUnit('ATS-245-DC', { holding: { 0: 100, 1: 101, 2: 102 } });
  const standIn = await startStandIn({ 1: unit, 2: kutaiUnit('AMF-10', { holding: { 0: 200 } }) });
  const wire = new Wire(standIn.link);
  onTestFinished(() => {
    wire.close();
    vi.restoreAllMocks();
    return standIn.close();
  });
  const use = (work) => wire.poll((ask) => ask(4000, work));
  const read = (block, target = PATIENT) => use((connection) => connection.read(target, block));
  const write = (what, target = PATIENT) => use((connection) => connection.write(target, what));
  const deliverOnce = (deliver) => {
    const usual = standIn.deliver;
    standIn.deliver = (...parts) => {
      standIn.deliver = usual;
      deliver(...parts);
    };
  };
  return { unit, standIn, wire, use, read, write, deliverOnce };
}

const withByte = (at, value) => (reply) => Buffer.from(reply).fill(value, at, at + 1);

test('reads each of the four tables', async () => {
  const { unit, read } = await setUp();
  unit.set({ coil: { 1: 1 }, discrete: { 8: 1 }, input: { 124: 0xfffe } });
  expect((await read({ table: 'coil', address: 0, count: 3 })).slice(0, 3)).toEqual([false, true, false]);
  expect((await read({ table: 'discrete', address: 0, count: 9 })).indexOf(true)).toBe(8);
  expect((await read({ table: 'input', address: 0, count: 125 })).at(-1)).toBe(0xfffe);
  expect(await read(holding(1, 2))).toEqual([101, 102]);
});

describe('the traps of the stock ports', () => {
  test('a late reply is not taken for the next request’s', async () => {
    const { standIn, read, deliverOnce } = await setUp();
    let late;
    deliverOnce((reply) => (late = reply));
    await expect(read(holding(0), HASTY)).rejects.toMatchObject({ code: 'no_answer' });
    await eventually(() => expect(late).toBeDefined());
    deliverOnce((reply, socket) => socket.write(Buffer.concat([late, reply])));
    expect([await read(holding(1)), standIn.connections]).toEqual([[101], 1]);
  });

  test('a doubled reply is not taken for the next request’s', async () => {
    const { standIn, read } = await setUp();
    let previous = Buffer.alloc(0);
    standIn.deliver = (reply, socket) => {
      socket.write(Buffer.concat([previous, reply, reply]));
      previous = reply;
    };
    expect([await read(holding(0)), await read(holding(1)), await read(holding(2))]).toEqual([[100], [101], [102]]);
  });

  test('a reply that comes byte by byte is put together', async () => {
    const { read, deliverOnce } = await setUp();
    deliverOnce(async (reply, socket) => {
      for (const byte of reply) await sleep(2, socket.write(Buffer.of(byte)));
    });
    expect(await read(holding(0, 2))).toEqual([100, 101]);
  });

  test.each([
    ['garbage', (reply) => Buffer.concat([Buffer.from('noise'), reply])],
    ['a foreign transaction id', withByte(0, 0x77)],
    ['a protocol id other than 0', withByte(3, 1)],
    ['an impossible length', withByte(4, 0xff)],
    ['a length that is too short', withByte(5, 4)],
    ['another unit id', withByte(6, 2)],
    ['another function', withByte(7, 4)],
    ['a wrong byte count', withByte(8, 1)],
  ])('%s is no reading, and the next read is on a new connection', async (_, damage) => {
    const { standIn, read, deliverOnce } = await setUp();
    await read(holding(0));
    deliverOnce((reply, socket) => socket.write(damage(reply)));
    await expect(read(holding(1))).rejects.toMatchObject({ code: 'bad_reply' });
    expect([await read(holding(2)), standIn.connections]).toEqual([[102], 2]);
  });

  test('a reply that breaks off is not completed by the next', async () => {
    const { read, deliverOnce } = await setUp();
    deliverOnce((reply, socket) => socket.write(reply.subarray(0, -2)));
    await expect(read(holding(0), { ...HASTY, timeoutMs: 300 })).rejects.toMatchObject({ code: 'bad_reply' });
    expect(await read(holding(1))).toEqual([101]);
  });

  test('ids do not wrap at 256, while modbus-serial keeps to its one slot', async () => {
    const { standIn, read } = await setUp();
    const ids = new Set();
    standIn.deliver = (reply, socket) => socket.write(reply) && ids.add(reply.readUInt16BE(0));
    for (let count = 0; count < 300; count++) expect(await read(holding(count % 3))).toEqual([100 + (count % 3)]);
    expect(ids.size).toBe(300);
  });

  test.each(['end', 'resetAndDestroy'])('a peer that hangs up (%s) settles the request', async (hangUp) => {
    const { standIn, read } = await setUp();
    standIn.deliver = (_, socket) => socket[hangUp]();
    await expect(read(holding(0), { unitId: 1, timeoutMs: 60_000 })).rejects.toMatchObject({
      code: 'connection_closed',
    });
  });

  test('closing does not wait for the peer, and is for good', async () => {
    const { unit, standIn, wire, read } = await setUp();
    unit.silent = true;
    const reads = Promise.allSettled([read(holding(0), { unitId: 1, timeoutMs: 60_000 }), read(holding(1))]);
    await eventually(() => expect(unit.requests).toHaveLength(1));
    wire.close();
    expect((await reads).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    await eventually(() => expect([standIn.sockets.size, standIn.connections]).toEqual([0, 1]));
  });

  test('a connect that was given up cannot open later', async () => {
    const { unit, standIn, wire, read } = await setUp();
    const reading = read(holding(0));
    queueMicrotask(() => wire.close());
    await expect(reading).rejects.toMatchObject({ code: 'connection_closed' });
    await sleep(50);
    await eventually(() => expect([standIn.sockets.size, unit.requests]).toEqual([0, []]));
  });

  test('function 17 is sent and answered', async () => {
    const { use } = await setUp();
    expect(await use((connection) => connection.identify(PATIENT))).toMatchObject({ productName: 'ATS-245-DC' });
  });

  test('requests made in one tick keep their unit ids, and go one at a time', async () => {
    const { standIn, read } = await setUp();
    const inFlight = [];
    let waiting = 0;
    standIn.deliver = (reply, socket) => {
      inFlight.push(++waiting);
      setTimeout(() => socket.write(reply) && waiting--, 5);
    };
    const reads = [1, 2, 1, 2].map((unitId) => read(holding(0), { ...PATIENT, unitId }));
    expect(await Promise.all(reads)).toEqual([[100], [200], [100], [200]]);
    expect([inFlight, standIn.connections]).toEqual([[1, 1, 1, 1], 1]);
  });
});

describe('a connection that has gone', () => {
  test('is replaced before the 22 s after which a KCU-70 drops it', async () => {
    const { standIn, read } = await setUp();
    await read(holding(0));
    const realNow = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => realNow() + 21_000);
    expect([await read(holding(1)), standIn.connections]).toEqual([[101], 2]);
    await eventually(() => expect(standIn.sockets.size).toBe(1));
  });

  test('costs no read when the peer drops it just as the request arrives', async () => {
    const { read, deliverOnce } = await setUp();
    await read(holding(0));
    deliverOnce((_, socket) => socket.destroy());
    expect(await read(holding(1))).toEqual([101]);
  });

  test('is replaced when a live unit falls silent on it, but not for a unit that never answered', async () => {
    const { standIn, read } = await setUp();
    await read(holding(0));
    for (const unitId of [7, 8, 9]) await expect(read(holding(0), { ...HASTY, unitId })).rejects.toThrow('no answer');
    expect(standIn.connections).toBe(1);
    const [dead] = standIn.sockets;
    standIn.deliver = (reply, socket) => socket === dead || socket.write(reply);
    for (const address of [0, 1]) await expect(read(holding(address), HASTY)).rejects.toThrow('no answer');
    expect(await read(holding(2))).toEqual([102]);
  });
});

describe('writes', () => {
  const AUTO = { table: 'coil', address: 1, on: true };

  test('use functions 5, 6 and 16', async () => {
    const { unit, write } = await setUp();
    const registers = (...values) => ({ table: 'holding', address: 3, values });
    for (const what of [AUTO, { ...AUTO, on: false }, registers(-5), registers(9, 14)]) {
      expect(await write(what)).toEqual({ outcome: 'acknowledged' });
    }
    expect(unit.requests.map(({ code }) => code)).toEqual([5, 5, 6, 16]);
    expect(unit.writes.map(({ values }) => values)).toEqual([[0xff00], [0], [0xfffb], [9, 14]]);
  });

  test.each([
    ['a wrong echo', (reply, socket) => socket.write(withByte(9, 2)(reply))],
    ['a lost reply', () => {}],
    ['a dropped connection', (_, socket) => socket.destroy()],
  ])('%s leaves the outcome open, and nothing is sent again', async (_, deliver) => {
    const { unit, read, write, deliverOnce } = await setUp();
    await read(holding(0));
    deliverOnce(deliver);
    expect(await write(AUTO, { ...HASTY, timeoutMs: 200 })).toMatchObject({ outcome: 'noReply' });
    await read(holding(0));
    expect(unit.writes).toHaveLength(1);
  });

  test.each([
    [0x51, 'lost its controller'],
    [0x52, 'Wait a minute'],
    [0x53, 'Poll less often'],
    [0x54, 'newer firmware'],
    [0x55, 'remote control is enabled'],
    [0x56, 'in OFF'],
    [0x57, 'fewer settings'],
    [0x58, 'Unlock it'],
    [0x7e, 'exception 0x7E'],
  ])('exception %i says what to do', async (exception, advice) => {
    const { unit, write } = await setUp();
    unit.refuse = () => exception;
    expect(await write(AUTO)).toEqual({ outcome: 'exception', exception, message: expect.stringContaining(advice) });
  });

  test('a gateway that got no answer leaves the outcome open', async () => {
    const { unit, write } = await setUp();
    unit.refuse = () => 0x0b;
    expect(await write(AUTO)).toMatchObject({ outcome: 'noReply' });
  });

  test.each([[[]], [[65_536]], [[1.5]]])('the values %j are not sent', async (values) => {
    const { unit, read, write } = await setUp();
    expect(await write({ table: 'holding', address: 0, values })).toMatchObject({ outcome: 'notSent' });
    expect([await read(holding(0)), unit.writes]).toEqual([[100], []]);
  });
});

describe('the queue', () => {
  test('a turn passes waiting polls, and between the requests of a running one', async () => {
    const { unit, wire, read, deliverOnce } = await setUp();
    const readOn = (ask, address) => ask(4000, (connection) => connection.read(PATIENT, holding(address)));
    deliverOnce((reply, socket) => {
      void wire.turn(4000, async (ask) => [await readOn(ask, 8), await readOn(ask, 9)]);
      socket.write(reply);
    });
    await Promise.all([wire.poll(async (ask) => [await readOn(ask, 0), await readOn(ask, 1)]), read(holding(2))]);
    expect(unit.requests.map(({ address }) => address)).toEqual([0, 8, 9, 1, 2]);
  });

  test('a turn that expires never runs', async () => {
    const { wire, read } = await setUp();
    const work = vi.fn();
    await wire.poll(() => expect(wire.turn(10, work)).rejects.toMatchObject({ code: 'expired' }));
    expect([await read(holding(0)), work.mock.calls]).toEqual([[100], []]);
  });

  test('a live unit waits for one of 31 dead ones at most', async () => {
    const { wire } = await setUp();
    const order = [];
    const dead = Array.from({ length: 31 }, () => wire.pollDoubtful(async () => order.push(await sleep(2, 'dead'))));
    await sleep(0);
    const servedBefore = order.length;
    await Promise.all([...dead, wire.poll(async () => order.push('live'))]);
    expect(order.indexOf('live') - servedBefore).toBe(1);
  });
});
