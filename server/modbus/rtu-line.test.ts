import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sealed } from '@/test/support/stand-in';
import { RtuLine } from './rtu-line';
import { frameGapMsOf } from './rtu-port';

const TIMEOUT_MS = 400;
const USUAL_MS = 30;
const SOCKET = { type: 'rtu-over-tcp', host: '127.0.0.1', port: 1 } as const;
const SERIAL = { type: 'serial', path: '/dev/null', baudRate: 1200, parity: 'none', stopBits: 1 } as const;
const readOf = (address, count = 4) => Uint8Array.of(1, 3, 0, address, 0, count);

/** A line on a simulated clock. Each register holds the address asked for and, unless `steady`, the request's number. */
function setUp({ link = SOCKET, steady = false } = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const ledgers = new Map();
  const bus = {
    line: null,
    sent: [],
    deliver: (reply) => bus.later(USUAL_MS, reply),
    later: (ms, bytes) => void setTimeout(() => bus.line.receive(bytes), ms),
    connect() {
      bus.line?.end(new Error('closed'));
      bus.line = new RtuLine({ address: 'the bus', send, close: () => {} }, link, ledgers);
    },
    /** The reply's first register as [address, number], or the problem's code. */
    async ask(request) {
      let result;
      bus.line.exchange(request, TIMEOUT_MS).then(
        (reply) => (result = [reply[3], reply[4]]),
        (error) => (result = error.code ?? 'closed'),
      );
      while (!result) await vi.advanceTimersToNextTimerAsync();
      return result;
    },
  };
  function send(request) {
    const number = bus.sent.push({ request, atMs: performance.now() });
    const words = Array.from({ length: request[5] }, () => [request[3], steady ? 0 : number]).flat();
    bus.deliver(request[1] === 3 ? sealed([1, 3, words.length, ...words]) : request, request);
  }
  bus.connect();
  return bus;
}

const FAULTS = {
  none: (bus, reply) => bus.later(USUAL_MS, reply),
  lost: () => {},
  late: (bus, reply, ms) => bus.later(TIMEOUT_MS + 5 + 3 * ms, reply),
  doubled: (bus, reply, ms) => [USUAL_MS, USUAL_MS + (ms % 60)].forEach((at) => bus.later(at, reply)),
  split: (bus, reply, ms) => [
    bus.later(USUAL_MS, reply.subarray(0, -1)),
    bus.later(USUAL_MS + (ms % 90), reply.subarray(-1)),
  ],
  damaged: (bus, reply, ms) =>
    bus.later(USUAL_MS, Buffer.from(reply).fill(0x77, ms % reply.length, (ms % reply.length) + 1)),
  foreign: (bus, reply) => bus.later(USUAL_MS, Buffer.concat([sealed([2, 3, 8, ...Buffer.alloc(8, 99)]), reply])),
  echoed: (bus, reply, _ms, request) => [bus.later(1, request), bus.later(USUAL_MS, reply)],
};

test.each(Object.keys(FAULTS).slice(1))('%s replies never answer another read of the same length', async (fault) => {
  const steps = fc.array(fc.record({ address: fc.nat(2), ms: fc.nat(395), faulty: fc.boolean() }), {
    minLength: 10,
    maxLength: 20,
  });
  await fc.assert(
    fc.asyncProperty(steps, fc.boolean(), async (script, steady) => {
      vi.useRealTimers();
      const bus = setUp({ steady });
      for (const { address, ms, faulty } of script) {
        const before = bus.sent.length;
        bus.deliver = (reply, request) =>
          FAULTS[faulty && bus.sent.length === before + 1 ? fault : 'none'](bus, reply, ms, request);
        const result = await bus.ask(readOf(address));
        if (typeof result === 'string') continue;
        expect(result[0]).toBe(address);
        if (!steady) expect(result[1]).toBeGreaterThan(before);
      }
      await vi.advanceTimersByTimeAsync(17_000);
      bus.deliver = (reply) => FAULTS.none(bus, reply);
      expect((await bus.ask(readOf(7)))[0]).toBe(7);
    }),
    { seed: 485, numRuns: 30 },
  );
});

test.each([450, 850, 1300, 2100])('a unit that always takes %i ms gives no reading at all', async (delayMs) => {
  const bus = setUp();
  await bus.ask(readOf(0));
  bus.deliver = (reply) => bus.later(delayMs, reply);
  for (let turn = 0; turn < 30; turn++)
    expect(['no_answer', 'late_replies']).toContain(await bus.ask(readOf(turn % 3)));
});

test('an old reply that a device server hands to a new connection is not believed', async () => {
  const bus = setUp();
  let kept;
  bus.deliver = (reply) => (kept = reply);
  await bus.ask(readOf(1));
  bus.connect();
  bus.later(5, kept);
  bus.deliver = (reply) => [bus.later(2, kept), bus.later(USUAL_MS, reply)];
  expect(await bus.ask(readOf(2))).toBe('bad_reply');
});

test('nor is one that another program asked for', async () => {
  const bus = setUp();
  bus.deliver = (reply) => [
    bus.sent.length === 1 && bus.later(2, sealed([1, 3, 8, ...Buffer.alloc(8, 99)])),
    bus.later(USUAL_MS, reply),
  ];
  expect(await bus.ask(readOf(2))).toEqual([2, 2]);
});

test('two blocks that hold the same values are both read, and a sound line is asked once', async () => {
  const bus = setUp();
  expect([await bus.ask(readOf(1)), await bus.ask(readOf(2)), bus.sent.length]).toEqual([[1, 1], [2, 2], 2]);
  bus.deliver = () => bus.later(USUAL_MS, sealed([1, 3, 8, ...Buffer.alloc(8)]));
  expect([await bus.ask(readOf(1)), await bus.ask(readOf(2))]).toEqual([
    [0, 0],
    [0, 0],
  ]);
});

test('a write is sent once whatever comes back, and never to all units', async () => {
  const bus = setUp();
  bus.deliver = (reply) => bus.later(USUAL_MS, reply.subarray(1));
  expect(await bus.ask(Uint8Array.of(1, 5, 0, 1, 0xff, 0))).toBe('damaged_reply');
  expect(await bus.ask(Uint8Array.of(0, 5, 0, 1, 0xff, 0))).toBe('wrong_unit');
  expect(bus.sent).toHaveLength(1);
});

test('nothing is sent into a line that never falls silent', async () => {
  const bus = setUp();
  for (let ms = 0; ms < 2000; ms += 20) bus.later(ms, Buffer.from('noise'));
  expect([await bus.ask(readOf(1)), bus.sent]).toEqual(['line_busy', []]);
});

test('a slow serial line gets its silence between frames, and time for a long reply', async () => {
  const bus = setUp({ link: SERIAL });
  let lastByteAtMs;
  bus.deliver = (reply) => {
    reply.forEach((byte, at) => bus.later(100 + 9 * at, Uint8Array.of(byte)));
    lastByteAtMs = performance.now() + 100 + 9 * (reply.length - 1);
  };
  await bus.ask(readOf(0));
  expect(await bus.ask(readOf(1, 125))).toEqual([1, 2]);
  const endedAtMs = lastByteAtMs;
  await bus.ask(readOf(2));
  expect(bus.sent[2].atMs - endedAtMs).toBeGreaterThanOrEqual(32);
  expect(frameGapMsOf({ ...SERIAL, baudRate: 115_200 })).toBe(1.75);
});
