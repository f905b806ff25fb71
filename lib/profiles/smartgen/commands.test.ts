import { expect, it } from 'vitest';
import { imageOf } from '@/test/support/registers';
import { HAT820 } from './hat820';
import { HGM7100N } from './hgm7100n';
import { HGM8151 } from './hgm8151';

const commandsOf = (model, options) => model.profile({ options }).commands;
const find = (model, name, options) => commandsOf(model, options).find((command) => command.name === name);

/** Each command's coil, negative where it is written 0000. */
const coilsOf = (model, options, names = /./) =>
  Object.fromEntries(
    commandsOf(model, options)
      .filter(({ name, write }) => write?.table === 'coil' && names.test(name))
      .map(({ name, write }) => [name, write.on ? write.address : -write.address]),
  );

const outputs = (first, last) =>
  Object.fromEntries(
    Array.from({ length: last - first + 1 }).flatMap((_, i) => [
      [`output.${i + 1}.on`, first + i],
      [`output.${i + 1}.off`, -first - i],
    ]),
  );

// prettier-ignore
const HGM_KEYS = {
  'engine.start': 0, 'engine.stop': 1, 'mode.off': 1, 'alarm.reset': 1, 'mode.auto': 3, 'mode.manual': 4,
  'panel.up': 7, 'panel.down': 8, 'panel.confirm': 11, 'alarm.mute': 12, 'engine.fastStop': 15,
};

it('writes the HGM manuals’ coils, and neither 5 nor 6 by default', () => {
  expect(coilsOf(HGM8151)).toEqual({ ...HGM_KEYS, ...outputs(20, 25) });
  // prettier-ignore
  expect(coilsOf(HGM7100N)).toEqual({
    ...HGM_KEYS, ...outputs(19, 24),
    'panel.left': 9, 'panel.right': 10, 'backup.start': 13, 'backup.stop': 14, 'lock.on': 30, 'lock.off': -30,
  });
});

it('writes the HAT820 manual’s coils', () => {
  // prettier-ignore
  expect(coilsOf(HAT820)).toEqual({
    'breaker.utility.close': 15000, 'breaker.utility.open': 15001, 'breaker.generator.open': 15001, 'breaker.generator.close': 15002,
    'mode.auto': 15004, 'mode.manual': -15004, 'alarm.reset': 15007, 'engine.start': 15010, 'engine.stop': 15011,
    'master.utility.on': 15005, 'master.utility.off': -15005, 'master.generator.on': 15006, 'master.generator.off': -15006,
    ...outputs(15012, 15023),
  });
});

// prettier-ignore
it.each([
  [{ source1: 'generator', source2: 'utility' }, { 'engine.start': 15008, 'engine.stop': 15009, 'breaker.generator.close': 15000, 'breaker.utility.close': 15002 }],
  [{ source1: 'generator' }, { 'engine.start': 15008, 'engine.stop': 15009, 'engine2.start': 15010, 'engine2.stop': 15011, 'breaker.generator.close': 15000, 'breaker.generator2.close': 15002 }],
  [{ source2: 'utility' }, { 'breaker.utility.close': 15000, 'breaker.utility2.close': 15002 }],
])('names the HAT820’s commands after the sources %j', (options, coils) => {
  expect(coilsOf(HAT820, options, /^engine|close$/)).toEqual(coils);
});

// prettier-ignore
it.each([
  ['toggles', { 'breaker.utility.close': 5, 'breaker.utility.open': 5, 'breaker.generator.close': 6, 'breaker.generator.open': 6 }],
  ['openClose', { 'breaker.generator.open': 5, 'breaker.generator.close': 6 }],
  ['closeOpen', { 'breaker.generator.close': 5, 'breaker.generator.open': 6 }],
])('offers coils 5 and 6 as %s once that is chosen', (breakerKeys, coils) => {
  for (const model of [HGM8151, HGM7100N]) expect(coilsOf(model, { breakerKeys }, /^breaker/)).toEqual(coils);
});

it.each([
  ['open', HGM7100N, { 189: 8, 193: 0 }, [true, false]],
  ['closed', HGM7100N, { 43: 8, 189: 9, 193: 2 }, [false, true]],
  ['closing', HGM7100N, { 189: 8, 193: 6 }, [false, false]],
  ['in an unknown state', HGM7100N, { 193: 99 }, [false, false]],
  ['open', HGM8151, { 189: 8, 193: 7 }, [true, false]],
  ['synchronising', HGM8151, { 189: 8, 193: 0 }, [false, false]],
  ['shedding its load', HGM8151, { 43: 8, 189: 9, 193: 4 }, [false, false]],
])('toggles a breaker that is %s only the way that was asked', (_state, model, holding, allowed) => {
  const options = { breakerKeys: 'toggles' };
  const image = imageOf(model.profile({ options }), { holding });
  const may = (action) => image.holds(find(model, `breaker.generator.${action}`, options).needs.when) === true;
  expect(['close', 'open'].map(may)).toEqual(allowed);
});

it('writes set-points, counters and the clock to the manuals’ registers', () => {
  const fieldsOf = (model, name) => find(model, name).fields.map((f) => `${f.address} ${f.encoding} ${f.scale}`);
  expect(fieldsOf(HGM8151, 'power.set')).toEqual(['4352 u16 0.1', '4354 u16 0.1']);
  for (const model of [HGM8151, HGM7100N]) {
    expect(fieldsOf(model, 'counters.set').join()).toBe(
      '199 u16 1,200 u16 1,201 u16 1,202 u16 1,203 i32 0.1,205 i32 0.1,207 i32 0.1',
    );
    const addressOf = (key) => model.profile().points.find((point) => point.key === key).source.address;
    for (const { shownBy, address } of find(model, 'counters.set').fields) expect(addressOf(shownBy)).toBe(address);
    expect(Object.values(find(model, 'clock.set').clock.parts).map(addressOf)).toEqual([
      225, 226, 227, 228, 229, 230, 231,
    ]);
  }
});

it.each([HAT820, HGM7100N, HGM8151])('guards the $name’s commands', (model) => {
  expect(find(model, 'engine.start').needsMode).toEqual(['manual']);
  for (const { name, adminOnly = false, hazards } of commandsOf(model)) {
    expect([name, adminOnly]).toEqual([name, /^(panel|counters)\./.test(name)]);
    if (/^(output|lock|engine|backup|master|breaker)/.test(name)) expect(hazards, name).not.toEqual([]);
  }
});
