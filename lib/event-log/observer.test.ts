import { expect, test } from 'vitest';
import { Observer } from './observer';

function observing(kind = 'amf', known = {}) {
  const changes = [];
  const observer = new Observer(known, (change) => changes.push(change));
  const state = { status: 'online', mode: 'auto', engine: 'stopped', utility: true, voltage: false, on: ['utility'] };
  function poll(seconds, edits = {}) {
    const { status, mode, engine, utility, voltage, on } = Object.assign(state, edits);
    const source = (id, live) => ({ id, kind: id, live, onLoad: on && on.includes(id) });
    observer.observe({
      device: { kind, pollIntervalMs: 1000, timeoutMs: 1500 },
      contact: { status, achievedIntervalMs: null },
      plant: { mode, engine, sources: [source('utility', utility), source('generator', voltage)] },
      at: seconds * 1000,
    });
  }
  const each = (from, edits) => edits.forEach((edit, index) => poll(from + index, edit));
  const told = () => changes.map(({ kind, to, afterGap }) => [kind, to, afterGap && 'gap'].filter(Boolean).join(' '));
  poll(0);
  return { poll, each, told, changes };
}

test('an outage is told step by step, with one event for each transfer', () => {
  const { each, told } = observing();
  each(1, [{ utility: false }, { engine: 'starting' }, { engine: 'running' }, { on: [] }, { on: ['generator'] }]);
  each(6, [{ utility: true }, { on: ['utility', 'generator'] }, { on: ['utility'], engine: 'coolingDown' }]);
  each(9, [{ engine: 'stopping' }, { engine: 'stopped' }]);
  expect(told()).toEqual([
    ...['utilityLost', 'engineStarted', 'transferred generator'],
    ...['utilityBack', 'transferred utility', 'engineStopped'],
  ]);
});

test('unknown is no change, and a crank that came to nothing is no start', () => {
  const { each, told } = observing();
  each(1, [{ mode: 'unknown', engine: 'unknown', utility: null, on: null }]);
  each(2, [{ mode: 'auto', engine: 'starting', utility: true, on: ['utility'] }, { engine: 'stopped' }]);
  expect(told()).toEqual([]);
});

test('a long crank is no gap, but a long unknown is', () => {
  const { each, told } = observing();
  each(1, [...Array(20).fill({ engine: 'starting', mode: 'unknown' }), { engine: 'running', mode: 'manual' }]);
  expect(told()).toEqual(['modeChanged manual gap', 'engineStarted']);
});

test('what changed while contact was lost is told once, with the last time that it had not', () => {
  const { each, told, changes } = observing();
  each(1, [{ status: 'offline', mode: 'unknown' }, {}, { status: 'online', mode: 'off' }, {}]);
  expect(told()).toEqual(['contactLost', 'contactBack', 'modeChanged off gap']);
  expect(changes[2]).toMatchObject({ from: 'auto', at: 3000, unchangedAt: 0 });
});

test('a load left on neither source is told, from when it was left', () => {
  const { each, told, changes } = observing();
  each(1, [...Array(60).fill({ on: [] }), { on: ['utility'] }]);
  expect(told()).toEqual(['transferred none', 'transferred utility']);
  expect(changes.map(({ at }) => at)).toEqual([1000, 61_000]);
});

test("a switch tells a start by its generator's voltage", () => {
  const { each, told } = observing('switch');
  each(1, [{ engine: 'unknown', voltage: true }, { voltage: false }]);
  expect(told()).toEqual(['engineStarted', 'engineStopped']);
});
