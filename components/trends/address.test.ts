import { expect, test } from 'vitest';
import { readAddress, writeAddress } from './address';

const ID = '0b7c6f1e-52a1-4c55-9d0e-3f6a8b1c2d4e';
const NOON = Date.parse('2026-06-01T12:00:00Z');

test.each([
  { deviceId: ID, choices: null, period: { lastMs: 90_000 }, markedMs: null },
  { deviceId: null, choices: [], period: { lastMs: 86_400_000 }, markedMs: null },
  {
    deviceId: null,
    choices: [{ deviceId: ID, key: 'a:b&c' }],
    period: { fromMs: NOON, toMs: NOON + 61_000 },
    markedMs: NOON,
  },
])('a selection survives its link (%#)', (selection) => {
  expect(readAddress(writeAddress(selection))).toEqual({ selection, faults: [] });
});

test.each(['2026-06-01T12:00:00.000Z', '2026-06-01T14:00+02:00'])('a link to %s opens around it, marked', (at) => {
  expect(readAddress(`device=${ID}&at=${at}`).selection).toMatchObject({
    deviceId: ID,
    markedMs: NOON,
    period: { fromMs: NOON - 600_000, toMs: NOON + 600_000 },
  });
});

test.each([
  ['device=../users', 'device'],
  [`series=${ID}`, 'series'],
  [Array.from({ length: 17 }, (_, index) => `series=${ID}:p${index}`).join('&'), 'tooMany'],
  ['last=5s', 'range'],
  ['last=99999d', 'range'],
  ['last=soon', 'range'],
  ['from=2026-06-01T12:00Z', 'range'],
  ['from=2026-06-02T12:00Z&to=2026-06-01T12:00Z', 'range'],
  ['at=2026-06-01T12:00', 'moment'],
  ['at=2026-13-01T12:00Z', 'moment'],
])('a bad link names its fault and still opens (%#)', (query, fault) => {
  expect(readAddress(query)).toMatchObject({ faults: [fault], selection: { period: { lastMs: 3_600_000 } } });
});
