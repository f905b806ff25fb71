import { expect, it } from 'vitest';
import { select, worstFirst } from './select';
import { standingOf } from './standing';

const source = (kind, live, onLoad = live) => ({ kind, live, onLoad });
const device = (sources, changes = {}) => ({
  ...{ id: 'a', name: 'Switch', modelName: 'Model', kind: 'switch', status: 'online', mode: 'auto', sources },
  lastSeenAt: '2026-01-01T00:00:09.000Z',
  load: { live: sources.some(({ live, onLoad }) => live && onLoad) },
  ...changes,
});
const onUtility = device([source('utility', true), source('generator', false)]);
const onGenerator = device([source('utility', false), source('generator', true)]);
const pair = (running) => device([source('generator', running), source('generator', false)]);
const set = (running, changes) => device([source('generator', running)], { kind: 'generator', ...changes });

const judge = (devices, readiness = {}, name = 'Site') =>
  standingOf({
    site: { id: name, name, simulated: false },
    ...{ devices, activeAlarms: [], awaitingAcknowledgement: 0 },
    readiness: { status: 'ready', complete: true, reasons: [], ...readiness },
  });

it.each([
  ['on the utility', [onUtility], 'ready', 'utility'],
  ['in an outage', [onGenerator], 'utilityLost', 'generator'],
  ['in a test', [device([source('utility', true, false), source('generator', true)])], 'onGenerator', 'generator'],
  ['off the grid, on one of two sets', [pair(true), set(true), set(false)], 'ready', 'offGrid'],
  ['off the grid, with both sets stopped', [pair(false)], 'noPower', 'none'],
  ['whose pair of sets rests behind a main switch', [onUtility, pair(false)], 'ready', 'utility'],
  ['with only a resting generator', [set(false, { load: { live: null } })], 'ready', 'unseen'],
  ['with one of two switches silent', [onUtility, { ...onUtility, status: 'offline' }], 'unknown', 'unknown'],
  ['with contradictory signals', [{ ...onUtility, load: { live: null } }], 'unknown', 'unknown'],
  ['with nothing in it', [], 'noDevices', 'unknown'],
])('judges a site %s', (_, devices, condition, supply) => expect(judge(devices)).toMatchObject({ condition, supply }));

it('is as old as its oldest answer, and in Auto only if all are known to be', () => {
  const silent = { ...onUtility, status: 'offline', lastSeenAt: '2026-01-01T00:00:01.000Z' };
  expect(judge([onUtility, silent])).toMatchObject({ lastSeenAt: silent.lastSeenAt, mode: 'unknown', unheardCount: 1 });
  expect(judge([onUtility, { ...silent, lastSeenAt: null }]).lastSeenAt).toBeNull();
  expect(judge([{ ...onUtility, mode: 'off' }, silent]).mode).toBe('off');
});

it('ranks, filters and pages, and counts the whole fleet all the same', () => {
  const fleet = [
    judge([onUtility], {}, 'Calm 10'),
    judge([onUtility], {}, 'Calm 9'),
    judge([onUtility], { complete: false }, 'Half judged'),
    judge([onUtility], { status: 'notReady' }, 'Flat battery'),
    judge([onGenerator], {}, 'Outage'),
  ].sort(worstFirst);
  const ask = (query) => select(fleet, { page: 1, limit: 50, ...query });
  const names = (query) => ask(query).sites.map(({ name }) => name);
  expect(names({})).toEqual(['Outage', 'Flat battery', 'Half judged', 'Calm 9', 'Calm 10']);
  expect(names({ page: 7, limit: 3 })).toEqual(['Calm 9', 'Calm 10']);
  expect([ask({}), ask({ search: 'calm' })].map((each) => each.needingAttention)).toEqual([2, 0]);
  expect(names({ search: 'MODEL flat' })).toEqual(['Flat battery']);
  expect(ask({ show: 'outage' })).toMatchObject({
    matching: 1,
    totals: { sites: 5, byCondition: { ready: 2, checking: 1 } },
  });
});
