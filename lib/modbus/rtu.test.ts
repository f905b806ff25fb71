import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sealed } from '@/test/support/stand-in';
import { RtuFramer } from './rtu';

const RUNS = { seed: 485, numRuns: 500 };
const READ = Uint8Array.of(1, 3, 0, 0, 0, 10);
const WRITE = Uint8Array.of(1, 5, 0, 1, 0xff, 0);
const byte = fc.nat(255);
const cuts = fc.array(fc.nat(600), { maxLength: 12 });
const reply = fc.oneof(
  fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.array(byte, { minLength: 1, maxLength: 250, size: 'max' }))
    .map(([code, data]) => [1, code, data.length, ...data]),
  fc.tuple(fc.constantFrom(5, 6, 16), byte, byte).map(([code, address, value]) => [1, code, 0, address, 0, value]),
  byte.map((exception) => [1, 0x83, exception]),
);

function hear(bytes, at = [], framer = new RtuFramer(), request = READ) {
  framer.wrap(request);
  const ends = [0, ...at.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends
    .slice(1)
    .flatMap((end, index) =>
      framer.push(Uint8Array.from(bytes.slice(ends[index], end))).map((message) => [...message]),
    );
}

test('a request gets the checksum that the standard gives', () => {
  expect(Buffer.from(new RtuFramer().wrap(READ)).toString('hex')).toBe('01030000000ac5cd');
});

test('replies come out whole under any split, behind an echo and between idle bytes', () => {
  fc.assert(
    fc.property(
      fc.array(reply, { maxLength: 3 }),
      cuts,
      fc.boolean(),
      fc.subarray([0, 0xff]),
      (replies, at, echo, idle) => {
        const bytes = [...(echo ? sealed(READ) : []), ...replies.flatMap((message) => [...idle, ...sealed(message)])];
        expect(hear(bytes, at)).toEqual(replies);
      },
    ),
    RUNS,
  );
});

test('a reply with a byte changed, lost or slipped in is never given', () => {
  fc.assert(
    fc.property(
      reply,
      fc.nat(),
      fc.integer({ min: 1, max: 254 }),
      fc.nat(2),
      cuts,
      (message, place, noise, kind, at) => {
        const bytes = [...sealed(message)];
        const index = place % bytes.length;
        if (kind === 0) bytes[index] ^= noise;
        else if (kind === 1) bytes.splice(index, 1);
        else bytes.splice(index, 0, noise);
        // A byte slipped in before its twin at the very end leaves the frame whole.
        expect(hear(bytes, at)).toEqual(sealed(message).every((value, i) => bytes[i] === value) ? [message] : []);
      },
    ),
    RUNS,
  );
});

test('garbage gives nothing, and does not spoil the next exchange', () => {
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 600, size: 'max' }), reply, cuts, (garbage, message, at) => {
      const framer = new RtuFramer();
      expect([hear(garbage, at, framer), hear([...sealed(message)], at, framer)]).toEqual([[], [message]]);
    }),
    RUNS,
  );
});

test('a frame inside the data of a damaged one is not picked out', () => {
  expect(hear([1, 3, 7, ...sealed([1, 3, 2, 0, 9]), 0x12, 0x34])).toEqual([]);
});

test('on a line that echoes, the echo of a write is not its acknowledgement', () => {
  const framer = new RtuFramer();
  expect(hear([...sealed(WRITE)], [], framer, WRITE)).toEqual([[...WRITE]]);
  hear([...sealed(READ)], [], framer);
  expect(hear([...sealed(WRITE)], [], framer, WRITE)).toEqual([]);
  expect(hear([...sealed(WRITE), ...sealed([1, 0x85, 0x58])], [], framer, WRITE)).toEqual([[1, 0x85, 0x58]]);
});

test.each([-9, 0, 9])('an identity whose byte count is off by %i is found under any split', (offBy) => {
  const fields = [
    0x5a,
    0xff,
    0,
    10,
    0,
    0x18,
    ...Buffer.from(['KUTAI', 'AMF-10', 'A1', '01.04', '7', '01.01', ''].join('\0')),
  ];
  const message = [1, 17, fields.length + offBy, ...fields];
  fc.assert(
    fc.property(
      cuts,
      (at) => void expect(hear([...sealed(message)], at, undefined, Uint8Array.of(1, 17))).toEqual([message]),
    ),
    RUNS,
  );
});
