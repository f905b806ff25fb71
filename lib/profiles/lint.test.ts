import { describe, expect, it } from 'vitest';
import { MODELS } from '.';
import { scaled } from '../readings/decode';
import { encodePoint } from '../readings/encode';
import { pollPlan, pointsBehind } from '../readings/plan';
import { UNITS } from './roles';

const repeated = (items) => items.filter((item, index) => items.indexOf(item) !== index);
const keysWhere = (points, isWrong) => points.filter(isWrong).map(({ key }) => key);
const dimensionOf = (unit) => ({ min: 's', h: 's', psi: 'kPa', '°F': '°C' })[unit] ?? unit;
const isRegister = ({ table }) => table === 'input' || table === 'holding';

function variantsOf({ deviceNumbers, options }) {
  let variants = [undefined, ...deviceNumbers].map((deviceNumber) => ({ deviceNumber, options: {} }));
  for (const { key, choices } of options) {
    variants = variants.flatMap((v) => choices.map(({ value }) => ({ ...v, options: { ...v.options, [key]: value } })));
  }
  return variants;
}

function bitsOf({ source }) {
  if (!source) return [];
  const { table, address, bit, count = 1 } = source;
  if (bit !== undefined) return [`${table} ${address}.${bit}`];
  return Array.from({ length: 16 * count }, (_, i) => `${table} ${address + (i >> 4)}.${i % 16}`);
}

const leavesOf = (condition) =>
  'point' in condition ? [condition] : (condition.all ?? condition.any ?? [condition.not]).flatMap(leavesOf);

const plantConditionsOf = ({ modes, sources, engine, steps }) =>
  [
    ...Object.values(modes),
    ...sources.flatMap((source) => [source.live, source.onLoad, source.knownWhen, source.onLoadKnownWhen]),
    ...[...engine, ...steps].map(({ when }) => when),
  ].filter(Boolean);

function canCompare(leaf, point) {
  if ('above' in leaf) return point?.kind === 'number';
  return (leaf.in ?? [leaf.is]).every((value) =>
    point?.kind === 'code'
      ? point.codes.some((code) => code.value === value)
      : typeof value === { bit: 'boolean', number: 'number' }[point?.kind],
  );
}

it('gives each model its own id', () => {
  expect(repeated(MODELS.map(({ id }) => id))).toEqual([]);
  expect(MODELS.map(({ id }) => id)).toEqual(MODELS.map(({ name }) => name.toLowerCase()));
});

const cases = MODELS.flatMap((model) => variantsOf(model).map((variant) => [model.id, variant, model]));

describe('across models', () => {
  const profiles = cases.map(([, variant, model]) => model.profile(variant));

  /** Each name that means more than one thing, with its meanings. */
  function ambiguous(pairs) {
    const meanings = new Map();
    for (const [name, meaning] of pairs) meanings.set(name, new Set(meanings.get(name)).add(meaning));
    return [...meanings].filter(([, all]) => all.size > 1).map(([name, all]) => `${name}: ${[...all].join(' or ')}`);
  }

  it('keeps a command in one group', () => {
    const commands = profiles.flatMap((profile) => profile.commands);
    expect(ambiguous(commands.map(({ name, group }) => [name, group]))).toEqual([]);
  });

  it('gives a key one kind and one dimension', () => {
    const points = profiles.flatMap((profile) => profile.points);
    expect(ambiguous(points.map(({ key, kind, unit }) => [key, `${kind} in ${dimensionOf(unit)}`]))).toEqual([]);
  });

  it('gives a role one dimension', () => {
    const points = profiles.flatMap((profile) => profile.points).filter(({ role }) => role);
    expect(ambiguous(points.map(({ role, unit }) => [role, dimensionOf(unit)]))).toEqual([]);
  });
});

describe.each(cases)('%s %j', (_id, variant, model) => {
  const profile = model.profile(variant);
  const { points } = profile;
  const byKey = new Map(points.map((point) => [point.key, point]));

  it('has well-formed, unique keys, the same in every variant', () => {
    expect(byKey.size).toBe(points.length);
    expect(keysWhere(points, ({ key }) => !/^[a-z][a-zA-Z0-9]*(\.[a-z][a-zA-Z0-9]*)+$/.test(key))).toEqual([]);
    expect([...byKey.keys()]).toEqual(model.profile().points.map(({ key }) => key));
  });

  it('has unique labels, known units, and each role once', () => {
    expect(repeated(points.map(({ label }) => label))).toEqual([]);
    expect(keysWhere(points, ({ unit }) => unit !== null && !UNITS.includes(unit))).toEqual([]);
    expect(repeated(points.flatMap(({ role }) => role ?? []))).toEqual([]);
    expect(keysWhere(points, ({ nameable, label }) => nameable && !label.includes(nameable.text))).toEqual([]);
  });

  it('puts each point in a readable place of its own', () => {
    const places = points.flatMap(bitsOf);
    expect(new Set(places).size === places.length ? [] : repeated(places)).toEqual([]);
    expect(() => pollPlan(profile)).not.toThrow();
    const misplaced = ({ kind, source }) =>
      source && (kind === 'bit' ? isRegister(source) !== (source.bit !== undefined) : !isRegister(source));
    expect(keysWhere(points, misplaced)).toEqual([]);
  });

  it('compares only points that it has with values that they can take', () => {
    const conditions = [
      ...plantConditionsOf(profile),
      ...points.flatMap(({ meaningfulWhen, alarm }) => [meaningfulWhen, alarm?.onlyWhen]),
      ...profile.commands.flatMap(({ confirmedBy, needs }) => [confirmedBy, needs?.when]),
    ];
    const leaves = conditions.filter(Boolean).flatMap(leavesOf);
    expect(leaves.filter((leaf) => !canCompare(leaf, byKey.get(leaf.point)))).toEqual([]);
  });

  it('resolves gate flags, timers and joined parts, with no circle', () => {
    const { remoteEnabled, functionLock, registers } = profile.gate;
    const flags = [remoteEnabled, functionLock, registers?.password].filter(Boolean);
    expect(flags.filter((key) => byKey.get(key)?.kind !== 'bit')).toEqual([]);
    expect(profile.steps.filter(({ timer }) => timer && byKey.get(timer)?.unit !== 's')).toEqual([]);
    const needs = ({ from = [], meaningfulWhen }) => [
      ...from,
      ...(meaningfulWhen ? leavesOf(meaningfulWhen).map(({ point }) => point) : []),
    ];
    expect(keysWhere(points, (point) => pointsBehind(profile, needs(point)).includes(point))).toEqual([]);
  });

  it('reads its alarms and the plant’s signals on every poll', () => {
    const signals = plantConditionsOf(profile).flatMap(leavesOf);
    const urgent = [...points.filter(({ alarm }) => alarm), ...signals.map(({ point }) => byKey.get(point))];
    expect(keysWhere(urgent, ({ poll }) => poll === 'slow')).toEqual([]);
  });

  it('keeps each default in range, and limits on a step that fits the register', () => {
    for (const point of points.filter(({ setting }) => setting)) {
      const { min, max, default: factory } = point.setting;
      const values = [min, factory, max].filter((value) => value != null);
      for (const value of values) expect(() => encodePoint(point, value), point.key).not.toThrow();
      if (point.kind !== 'number') continue;
      const onSteps = values.map((value) => scaled(Math.round(value / point.scale), point.scale));
      expect(values, point.key).toEqual(onSteps.sort((a, b) => a - b));
    }
  });

  it('has no repeated code, advice for each alarm, and one command a name', () => {
    const clashes = ({ codes }) => codes && ['raw', 'value'].some((f) => repeated(codes.map((c) => c[f])).length);
    expect(keysWhere(points, clashes)).toEqual([]);
    expect(keysWhere(points, ({ alarm }) => alarm && !alarm.advice)).toEqual([]);
    expect(repeated(profile.commands.map(({ name }) => name))).toEqual([]);
  });

  it('gives each command one kind, and needs only modes and sources that it has', () => {
    const sourceIds = profile.sources.map(({ id }) => id);
    for (const command of profile.commands) {
      const { name, label, effect, needsMode = [], movesLoadTo, needs } = command;
      expect(
        ['write', 'fields', 'clock'].filter((kind) => kind in command),
        name,
      ).toHaveLength(1);
      expect([label, effect, needs?.otherwise], name).not.toContain('');
      expect(Object.keys(profile.modes), name).toEqual(expect.arrayContaining(needsMode));
      if (movesLoadTo) expect(sourceIds, name).toContain(movesLoadTo);
    }
    expect(repeated(profile.commands.map(({ label }) => label))).toEqual([]);
  });

  it('guards its settings by modes that it has', () => {
    const { needsMode = [], mostAWrite = 1 } = profile.gate.registers ?? {};
    expect(Object.keys(profile.modes)).toEqual(expect.arrayContaining(needsMode));
    expect(mostAWrite).toBeGreaterThan(0);
  });

  it('gives each command field a place of its own, a range that fits, and a point in its unit', () => {
    for (const { name, fields = [] } of profile.commands) {
      expect([...repeated(fields.map(({ key }) => key)), ...repeated(fields.map((f) => f.address))], name).toEqual([]);
      for (const field of fields) {
        const { key, min, max, unit, shownBy } = field;
        expect(min, key).toBeLessThan(max);
        for (const value of [min, max])
          expect(() => encodePoint({ ...field, kind: 'number' }, value), key).not.toThrow();
        if (shownBy) expect(byKey.get(shownBy), key).toMatchObject({ kind: 'number', unit });
      }
    }
  });

  it('sets a clock through holding registers of its own', () => {
    for (const { clock } of profile.commands.filter((command) => 'clock' in command)) {
      const keys = Object.values(clock.parts);
      expect(Object.keys(clock.parts)).toEqual(expect.arrayContaining(['hour', 'minute']));
      expect([...repeated(keys), ...keys.filter((key) => byKey.get(key)?.source?.table !== 'holding')]).toEqual([]);
    }
  });
});
