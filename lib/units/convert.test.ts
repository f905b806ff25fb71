import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conversionBetween, conversionFor, convertText, DEFAULT_UNITS, roundTo } from './convert';
import { entryOf } from './entry';

const US = { temperatureUnit: 'fahrenheit', pressureUnit: 'psi' } as const;

test.each([
  [100, '°C', '°F', 212],
  [-40, '°C', '°F', -40],
  [32, '°F', '°C', 0],
  [400, 'kPa', 'psi', 58],
  [412, 'kPa', 'bar', 4.12],
  [45, 'psi', 'kPa', 310],
  [45, 'psi', 'bar', 3.1],
])('a whole %d %s shows in %s as %d', (value, from, unit, shown) => {
  const to = conversionBetween(from, unit);
  expect(roundTo(to.value(value), to.decimals(0))).toBe(shown);
});

test('other units are left alone', () => {
  for (const unit of ['V', '°', null]) expect(conversionFor(unit, US)).toMatchObject({ unit, changes: false });
});

test('a deadband is a difference', () => {
  const span = entryOf('°C', conversionFor('°C', US), 'difference');
  expect([span.shown(5), span.stored(9), span.stored(0)]).toEqual([9, 5, 0]);
});

test('a typed limit comes back as it was typed', () => {
  const pairs = fc.constantFrom(['°C', '°F'], ['°F', '°C'], ['kPa', 'psi'], ['psi', 'kPa'], ['psi', 'bar']);
  const property = fc.property(pairs, fc.integer({ min: -9999, max: 99_999 }), ([own, chosen], hundredths) => {
    const entry = entryOf(own, conversionBetween(own, chosen));
    expect(entry.shown(entry.stored(hundredths / 100))).toBe(hundredths / 100);
  });
  fc.assert(property, { seed: 1 });
});

test('a limit that is saved untouched does not move', () => {
  const entry = entryOf('psi', conversionBetween('psi', 'bar'));
  expect(entry.stored(entry.shown(20), 20)).toBe(20);
});

test('a recorded sentence keeps its own figures beside the converted ones', () => {
  expect(convertText('The coolant was at -5 °C.', US)).toBe('The coolant was at 23 °F (-5 °C).');
  expect(convertText('310–400 kPa at 30 kW', US)).toBe('45–58 psi (310–400 kPa) at 30 kW');
  expect(convertText('40–82 °C', DEFAULT_UNITS)).toBe('40–82 °C');
});
