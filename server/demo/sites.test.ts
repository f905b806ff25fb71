import { expect, test, vi } from 'vitest';
import { look, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';
import { DEMO_PLANTS, DEMO_SITE_DEFAULTS } from './sites';

vi.setConfig({ testTimeout: 60_000 });

const build = (spec) => simulatedSite({ ...DEMO_SITE_DEFAULTS, ...spec });
const secondsBeforeLast = (spells) => spells.slice(0, -1).reduce((sum, [, seconds]) => sum + seconds, 0);

const CONTROLLERS = DEMO_PLANTS.filter(({ siteName }) => siteName).flatMap((spec) =>
  spec.controllers.map(({ device, model }, index) => ({ name: device.name, model, spec, index })),
);

function playOutage({ spec, index }) {
  const site = build(spec);
  site.plant.utilityLevel = 0;
  const outage = watch(site, site.controllers[index], 30, stepOrSource);
  site.plant.utilityLevel = 1;
  const recovery = watch(site, site.controllers[index], 30, stepOrSource);
  return { outage, recovery, sources: site.plant.sources };
}

// The mast has no utility, and a GCU cannot see the load.
const WITH_OUTAGES = CONTROLLERS.filter(({ spec, model }) => spec.key !== 'mast' && !model.startsWith('gcu'));

test.each(WITH_OUTAGES)('$name plays an outage, and its end, in under half a minute each', (controller) => {
  const { outage, recovery, sources } = playOutage(controller);
  expect([recovery.at(-1)[0], outage.at(-1)[0]]).toEqual(sources);
  expect(Math.max(secondsBeforeLast(outage), secondsBeforeLast(recovery))).toBeLessThanOrEqual(22);
});

test.each(CONTROLLERS.filter(({ model }) => ['ats-245-dc', 'hgm8151'].includes(model)))(
  '$name shows each step for two polls or more',
  (controller) => {
    const { outage, recovery } = playOutage(controller);
    expect(secondsBeforeLast(outage)).toBeLessThanOrEqual(17);
    expect([...outage, ...recovery].filter(([, seconds]) => seconds < 2)).toEqual([]);
  },
);

test('the one standing alarm is the low fuel at the cold store', () => {
  const alarms = DEMO_PLANTS.flatMap((spec) => {
    const site = build(spec);
    site.advance(120_000);
    return site.controllers.flatMap((controller) => look(controller).alarms.map((key) => `${spec.key} ${key}`));
  });
  expect(alarms.filter((alarm) => !alarm.includes('summary.'))).toEqual(['cold-store warning.lowFuel']);
});
