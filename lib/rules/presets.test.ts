import { expect, test } from 'vitest';
import { smallProfile } from '@/test/support/small-controller';
import { ruleInputSchema } from '../api/rules';
import { MODELS } from '../profiles';
import { checkRule } from './check';
import { presetsOf } from './presets';

test.each(MODELS)('$id is offered a valid preset for each of the roles that it has', (model) => {
  const profile = model.profile();
  const offered = presetsOf(profile).map((preset) => checkRule(ruleInputSchema.parse(preset), profile).role);
  const roles = profile.points.map(({ role }) => role).filter((role) => /battery|coolant|fuelLevel/.test(role));
  expect(new Set(offered)).toEqual(new Set(roles));
});

test("limits are in the point's own unit", () => {
  const limitsIn = (unit) =>
    presetsOf(smallProfile({ coolant: { role: 'engine.coolant', unit } })).map(({ value }) => value);
  expect([limitsIn('°C'), limitsIn('°F')]).toEqual([
    [100, 21],
    [212, 70],
  ]);
});
