import { Duplex } from 'node:stream';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { bytes, hexOf } from '@/test/support/simulated-site';
import { converse } from './converse';
import { mbap } from './framing';
import { rtu, withCrc } from './rtu';
import { FUNCTION } from './unit';

fc.configureGlobal({ seed: 502, numRuns: 200 });
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Unit 1 takes any write, and each of its registers holds its own address. */
const unit = {
  dialect: { functions: Object.values(FUNCTION), maxRegistersWritten: 123, badRegisterCount: 3 },
  read: (_, address, count) => Uint16Array.from({ length: count }, (_, offset) => address + offset),
  writeCoil() {},
  writeRegisters() {},
  identify: () => Buffer.of(7),
};

/** The replies to these chunks, where `null` is a pause. */
function repliesTo(framing, chunks) {
  const replies = [];
  const stream = new Duplex({ read() {} });
  stream.write = (reply) => replies.push(hexOf(reply)) > 0;
  const onError = (error) => expect.unreachable(error);
  converse(stream, { unitAt: (unitId) => (unitId === 1 ? unit : undefined), onError }, framing);
  for (const chunk of chunks) {
    if (chunk === null) vi.runAllTimers();
    else if (!stream.destroyed) stream.emit('data', chunk);
  }
  return replies;
}

const words = (...values) => values.flatMap((value) => [value >> 8, value & 0xff]);
const word = fc.nat(0xffff);
const exchange = fc.oneof(
  word.map((address) => ({ request: [3, ...words(address, 1)], reply: [3, 2, ...words(address)] })),
  fc.tuple(word, word).map((both) => ({ request: [6, ...words(...both)], reply: [6, ...words(...both)] })),
  fc.tuple(word, fc.array(word, { minLength: 1, maxLength: 123, size: 'max' })).map(([address, values]) => {
    const reply = [16, ...words(address, values.length)];
    return { request: [...reply, 2 * values.length, ...words(...values)], reply };
  }),
  fc.constant({ request: [17], reply: [17, 1, 7] }),
);
const noise = fc.uint8Array({ maxLength: 600, size: 'max' }).map((array) => Buffer.from(array));
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

function split(stream, chunkSizes) {
  const chunks = [];
  for (let at = 0; at < stream.length; at += chunks.at(-1).length) {
    chunks.push(stream.subarray(at, at + chunkSizes[chunks.length % chunkSizes.length]));
  }
  return chunks;
}

const rtuFrame = (pdu, unitId = 1) => withCrc(Buffer.of(unitId, ...pdu));
const mbapFrame = (pdu, unitId = 1, id = 0) => Buffer.of(...words(id, 0, pdu.length + 1), unitId, ...pdu);

describe.each([
  ['Modbus TCP', mbap, mbapFrame],
  ['RTU', rtu, rtuFrame],
])('%s', (_, framing, frame) => {
  test('however requests are split or joined, each for our unit is answered once and in order', () => {
    const addressed = fc.tuple(exchange, fc.constantFrom(1, 1, 0, 2, 247), word);
    fc.assert(
      fc.property(fc.array(addressed), sizes, (all, chunkSizes) => {
        const stream = Buffer.concat(all.map(([{ request }, ...header]) => frame(request, ...header)));
        const ours = all.filter(([, unitId]) => unitId === 1);
        expect(repliesTo(framing, split(stream, chunkSizes))).toEqual(
          ours.map(([{ reply }, ...header]) => hexOf(frame(reply, ...header))),
        );
      }),
    );
  });

  test('noise gets no answer', () => {
    fc.assert(
      fc.property(noise, sizes, (stream, chunkSizes) => {
        expect(repliesTo(framing, [...split(stream, chunkSizes), null])).toEqual([]);
      }),
    );
  });
});

describe('RTU', () => {
  test('a request straight after noise, half a request or a damaged one is the only one answered', () => {
    const cut = fc.tuple(exchange, fc.nat()).map(([{ request }, at]) => Buffer.of(1, ...request.slice(0, at % 20)));
    const damaged = fc.tuple(exchange, fc.nat()).map(([{ request }, bit]) => {
      const frame = rtuFrame(request);
      frame[(bit >> 3) % frame.length] ^= 1 << (bit & 7);
      return frame;
    });
    fc.assert(
      fc.property(fc.oneof(noise, cut, damaged), exchange, sizes, (before, { request, reply }, chunkSizes) => {
        const chunks = split(Buffer.concat([before, rtuFrame(request)]), chunkSizes);
        expect(repliesTo(rtu, [...chunks, null])).toEqual([hexOf(rtuFrame(reply))]);
      }),
    );
  });

  test('a request within the data of a write is only data', () => {
    const write = rtuFrame([16, ...words(0, 4), 8, ...rtuFrame([6, 0, 1, 0, 2])]);
    expect(repliesTo(rtu, split(write, [1]))).toEqual([hexOf(rtuFrame([16, ...words(0, 4)]))]);
  });

  test('the CRC is sent low byte first', () => {
    expect(repliesTo(rtu, [bytes('01 05 00 00 ff 00 8c 3a')])).toEqual(['01 05 00 00 ff 00 8c 3a']);
  });

  test('an unknown function gets its exception after a pause, and an exception gets nothing', () => {
    expect(repliesTo(rtu, [rtuFrame([43, 14, 1, 0]), null])).toEqual([hexOf(rtuFrame([0xab, 1]))]);
    expect(repliesTo(rtu, [rtuFrame([0x83, 2]), null])).toEqual([]);
  });
});
