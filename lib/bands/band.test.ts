import { describe, expect, test } from 'vitest';
import { MODELS, requireModel } from '../profiles';
import { pointInfoOf } from '../readings/state';
import { bandOf, isExpectedInBand, placesOf, sideOutside } from './band';
import { keyGroupsOf } from './key-rows';

/** A model with its factory settings, and `values` by role or key. */
function overview(modelId, values = {}, { engine = 'stopped', live = false, step = null, rules = [] } = {}) {
  const profile = requireModel(modelId).profile();
  const points = profile.points.map((point) => ({
    ...pointInfoOf(point),
    value: values[point.role] ?? values[point.key] ?? point.setting?.default ?? 0,
    quality: 'good',
  }));
  const byKey = new Map(points.map((point) => [point.key, point]));
  const plant = { engine, step, sources: profile.sources.map(({ id, kind }) => ({ id, kind, live, onLoad: false })) };
  const rows = keyGroupsOf(points).flatMap((group) => group.rows);
  const judged = rows.map((row) => {
    const [point] = row.points;
    const ownRules = rules.filter(({ role }) => role === point.role);
    const full = ownRules.map((rule) => ({ point: point.key, enabled: true, during: 'always', ...rule }));
    const band = bandOf(row, point, { plant, byKey, rules: full });
    const side = isExpectedInBand(row, plant) ? sideOutside(point, band) : null;
    return [`${row.subject}.${row.quantity}`, { band, side }];
  });
  return Object.fromEntries(judged);
}

describe.each(MODELS.map(({ id }) => id))('%s', (id) => {
  test('is calm about a resting generator', () => {
    const rows = overview(id, { 'engine.battery': 13.4, 'engine.fuelLevel': 80, 'engine.coolant': 15 });
    expect(rows['generator.voltage']).toBeDefined();
    expect(Object.keys(rows).filter((name) => !name.startsWith('utility') && rows[name].side)).toEqual([]);
  });

  test('takes its sources’ limits from its own settings, where it has them', () => {
    const rows = overview(id);
    for (const { key, setting } of requireModel(id).profile().points) {
      const [, source, end, name] = /^settings\.(\w+)\.(under|over)(Voltage|Frequency)$/.exec(key) ?? [];
      if (!/^(utility|generator)/.test(source ?? '')) continue;
      const { band } = rows[`${source}.${name.toLowerCase()}`];
      expect(band[end === 'under' ? 'low' : 'high'], key).toEqual({ value: setting.default, origin: 'controller' });
    }
  });
});

test('a running engine with no volts or oil pressure is out of band, but not while it warms up', () => {
  const running = overview('gcu-3000', { 'settings.oil.sensorProtects': 'yes' }, { engine: 'running' });
  expect([running['generator.voltage'].side, running['engine.oilPressure'].side]).toEqual(['low', 'low']);
  const warming = overview('gcu-3000', {}, { engine: 'running', step: { name: 'warmingUp' } });
  expect(warming['generator.voltage'].side).toBeNull();
});

test('of two generators, the resting one is calm while the other runs', () => {
  const rows = overview('ats-342', { 'generator.voltage.l1l2': 150 }, { engine: 'running' });
  expect([rows['generator.voltage'].side, rows['generator2.voltage'].side]).toEqual(['low', null]);
});

test('a protection that is turned off gives no limit', () => {
  const values = { 'utility.voltage.l1l2': 208, 'settings.utility.voltageDelay': 0 };
  expect(overview('ats-245', values)['utility.voltage'].band.low).toEqual({ value: 187.2, origin: 'typical' });
  const overload = (seconds) => overview('amf-10', { 'settings.current.overloadDelay': seconds })['load.current'].band;
  expect([overload(0), overload(5)]).toEqual([{}, { high: { value: 100, origin: 'controller' } }]);
});

test('a rule replaces a typical limit, unless it does not apply', () => {
  const high = (rule) => {
    const rules = [{ role: 'engine.coolant', comparison: 'above', value: 105, ...rule }];
    return overview('hgm8151', {}, { rules })['engine.coolant'].band.high;
  };
  expect(high({})).toEqual({ value: 105, origin: 'rule' });
  for (const rule of [{ enabled: false }, { outdated: true }, { during: 'running' }]) {
    expect(high(rule)).toEqual({ value: 100, origin: 'typical' });
  }
});

test('a flat battery is low although the factory limit would pass it, but not while cranking', () => {
  const values = { 'engine.battery': 10.5 };
  expect(overview('amf-10', values)['engine.battery']).toMatchObject({
    side: 'low',
    band: { low: { origin: 'typical' } },
  });
  expect(overview('amf-10', values, { engine: 'starting' })['engine.battery'].side).toBeNull();
});

test('a voltage of no usual class gets no band', () => {
  expect(overview('hgm8151', { 'generator.voltage.l1l2': 4160 })['generator.voltage'].band).toEqual({});
});

test('a stale value is not judged, and the marker stays on its bar', () => {
  const band = { low: { value: 55 }, high: { value: 65 } };
  expect(sideOutside({ value: 0, quality: 'stale' }, band)).toBeNull();
  expect([0, 60, 900].map((value) => placesOf(band, value, 'Hz').marker)).toEqual([0, expect.closeTo(0.5), 1]);
});
