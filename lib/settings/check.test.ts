import { describe, expect, test } from 'vitest';
import { MODELS } from '../profiles';
import { checkValue, ruleOf } from './check';
import { editsOf } from './draft';

const volts = { kind: 'number', unit: 'V', writable: true, min: 0.3, max: 32, step: 0.1 };
const tens = { ...volts, min: 110, max: 530, step: 10 };
const baud = { kind: 'code', unit: null, writable: true, codes: [{ value: '9600' }] };

describe('a value', () => {
  test.each([0.3, 0.1 + 0.2, 0.7 - 0.4, 1.1, 12.6, 32, 32.00000000000001])('%d is taken despite float dust', (value) =>
    expect(checkValue(volts, value)).toBeNull(),
  );

  test.each([
    [volts, 12.65, 'goes in steps of 0.1 V: the nearest values are 12.6 and 12.7 V'],
    [volts, 12.600001, 'goes in steps of 0.1 V: the nearest values are 12.6 and 12.7 V'],
    [tens, 255, 'goes in steps of 10 V: the nearest values are 250 and 260 V'],
    [tens, 531, 'must be from 110 to 530 V'],
    [tens, 1e308, 'must be from 110 to 530 V'],
    [volts, 0.2, 'must be from 0.3 to 32 V'],
    [volts, '12', 'must be a number'],
    [volts, NaN, 'must be a number'],
    [baud, 9600, 'must be one of "9600"'],
    [{ ...baud, writable: false }, '9600', 'can be changed only at the panel'],
  ])('%# is refused with its cause', (rule, value, message) => expect(checkValue(rule, value)?.message).toBe(message));

  test('is taken at the limits and the default of every writable setting', () => {
    const profiles = MODELS.flatMap((model) =>
      [undefined, ...model.deviceNumbers].map((deviceNumber) => model.profile({ deviceNumber })),
    );
    const refused = profiles.flatMap(({ modelId, points }) =>
      points
        .filter((point) => point.setting?.writable)
        .flatMap((point) =>
          [point.setting.min, point.setting.max, point.setting.default]
            .filter((value) => value != null && checkValue(ruleOf(point), value))
            .map((value) => `${modelId} ${point.key} ${value}`),
        ),
    );
    expect(refused).toEqual([]);
  });
});

describe('typing', () => {
  const typed = (text) => editsOf([{ ...volts, key: 'a', value: 24 }], { a: { text, began: 24 } });

  test.each(['12,5', ' 12.5 ', '+12.50', '１２．５'])('%j is 12.5', (text) =>
    expect(typed(text)).toMatchObject([{ wanted: 12.5, fault: null }]),
  );

  test.each(['', ' ', '0x10', '1e1', '12 V', '1,2,3', '1.000,5'])('%j is no number', (text) =>
    expect(typed(text)[0].fault.reason).toBe('notANumber'),
  );

  test.each(['1,000', '1.000'])('%j is not guessed at', (text) =>
    expect(typed(text)[0].fault.reason).toBe('ambiguous'),
  );

  test('the present value in other words is no change', () => expect(typed('24,0')).toEqual([]));
});
