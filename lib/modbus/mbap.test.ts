import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramingError } from './framer';
import { MbapFramer } from './mbap';

const SEEDED = { seed: 502, numRuns: 300 };
const REQUEST = Uint8Array.of(1, 3, 0, 0, 0, 1);
const messages = fc.uint8Array({ minLength: 3, maxLength: 254, size: 'max' });
const cuts = fc.array(fc.nat(600), { maxLength: 12 });

const replyTo = (sent, message) => Uint8Array.of(sent[0], sent[1], 0, 0, 0, message.length, ...message);

function pushInPieces(framer, bytes, places) {
  const edges = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return edges
    .slice(1)
    .map((end, at) => framer.push(bytes.subarray(edges[at], end)))
    .filter(Boolean);
}

test('a request is framed as the Modbus TCP guide shows', () => {
  expect([...new MbapFramer().wrap(REQUEST)]).toEqual([0, 1, 0, 0, 0, 6, 1, 3, 0, 0, 0, 1]);
});

test('under any split, late replies are dropped and the awaited one comes out once', () => {
  fc.assert(
    fc.property(fc.array(messages, { maxLength: 3 }), messages, cuts, (lateOnes, message, places) => {
      const framer = new MbapFramer();
      const late = lateOnes.flatMap((lateOne) => {
        const sent = framer.wrap(REQUEST);
        expect(framer.abandon()).toBe(true);
        return [...replyTo(sent, lateOne)];
      });
      const reply = replyTo(framer.wrap(REQUEST), message);
      expect(pushInPieces(framer, Uint8Array.of(...late, ...reply), places)).toEqual([message]);
      expect(pushInPieces(framer, reply, places)).toEqual([]);
    }),
    SEEDED,
  );
});

test('garbage ahead of a reply never yields another message', () => {
  const garbage = fc.array(fc.oneof(fc.nat(255), fc.nat(3)), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(garbage, messages, cuts, (noise, message, places) => {
      const framer = new MbapFramer();
      const bytes = Uint8Array.of(...noise, ...replyTo(framer.wrap(REQUEST), message));
      expect(() => pushInPieces(framer, bytes, places)).toThrow(FramingError);
    }),
    SEEDED,
  );
});

test('bytes slipped into a reply are caught by what is left over', () => {
  const extras = fc.uint8Array({ minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(messages, extras, fc.nat(), (message, extra, place) => {
      const framer = new MbapFramer();
      const bytes = [...replyTo(framer.wrap(REQUEST), message)];
      bytes.splice(6 + (place % message.length), 0, ...extra);
      expect(() => framer.push(Uint8Array.from(bytes))).toThrow(FramingError);
    }),
    SEEDED,
  );
});

test('a reply that broke off makes the stream unusable', () => {
  const framer = new MbapFramer();
  expect(framer.push(replyTo(framer.wrap(REQUEST), [1, 3, 2, 0, 7]).subarray(0, -1))).toBeNull();
  expect(framer.abandon()).toBe(false);
});

test('transaction ids use 16 bits, and go on working when they wrap', () => {
  const framer = new MbapFramer();
  const ids = new Set();
  let answered = 0;
  for (let count = 0; count < 66_000; count++) {
    const sent = framer.wrap(REQUEST);
    ids.add(sent[0] * 256 + sent[1]);
    if (framer.push(replyTo(sent, [1, 0x83, 2]))) answered += 1;
  }
  expect([ids.size, answered]).toEqual([65_536, 66_000]);
});
