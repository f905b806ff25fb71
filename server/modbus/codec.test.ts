import { expect, test } from 'vitest';
import { readRequest } from './codec';

test('devices share a request, and never what the one before was told', () => {
  const block = { table: 'holding', address: 5, count: 1 };
  const request = readRequest(1, block);
  expect([...request.message]).toEqual([1, 3, 0, 5, 0, 1]);
  expect([...readRequest(2, block).message]).toEqual([2, 3, 0, 5, 0, 1]);
  expect(readRequest(1, block)).toBe(request);

  const first = request.decode(Uint8Array.of(1, 3, 2, 0, 7));
  expect(() => request.decode(Uint8Array.of(1, 0x83, 2))).toThrow(expect.objectContaining({ exception: 2 }));
  expect(() => request.decode(Uint8Array.of(1, 3, 4, 0, 8, 0, 8))).toThrow(/length/);
  expect([first, request.decode(Uint8Array.of(1, 3, 2, 0, 9))]).toEqual([[7], [9]]);
});
