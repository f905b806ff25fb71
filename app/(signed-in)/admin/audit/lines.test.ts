import { expect, test } from 'vitest';
import { linesOf } from './lines';

test('a change within an object gives only the part that differs', () => {
  const link = { from: { host: '127.0.0.1', port: 502 }, to: { host: '127.0.0.1', port: 503 } };
  expect(linesOf({ site: 'Depot', link })).toEqual([
    { path: ['site'], value: ['Depot'] },
    { path: ['link', 'port'], before: [502], value: [503] },
  ]);
});

test('what is added or removed changes from or to nothing', () => {
  expect(linesOf({ quietHours: { from: null, to: { from: '22:00', to: '07:00' } } })).toEqual([
    { path: ['quietHours', 'from'], before: [null], value: ['22:00'] },
    { path: ['quietHours', 'to'], before: [null], value: ['07:00'] },
  ]);
  expect(linesOf({ from: { sites: ['Depot'] }, to: { sites: [] } })).toEqual([
    { path: ['sites'], before: ['Depot'], value: [] },
  ]);
});

test('a list of objects is numbered, and a sender with recipients is no change', () => {
  expect(linesOf({ steps: [{ kw: 50 }], note: null })).toEqual([{ path: ['steps', '1', 'kw'], value: [50] }]);
  expect(linesOf({ port: 25, from: 'a@example.com', to: ['b@example.com'] })).toHaveLength(3);
  expect(linesOf({ from: { from: 'a', to: 'b' }, to: { from: ['c'], to: ['d'] } })).toEqual([
    { path: ['from'], before: ['a'], value: ['b'] },
    { path: ['to'], before: ['c'], value: ['d'] },
  ]);
});
