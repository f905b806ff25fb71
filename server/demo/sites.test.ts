import { expect, test, vi } from 'vitest';
import { look, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';
import { DEMO_PLANTS, DEMO_SITE_DEFAULTS } from './sites';

vi.setConfig({ testTimeout: 60_000 });

const build = (spec) => simulatedSite({ ...DEMO_SITE_DEFAULTS, ...spec });
const secondsBeforeLast = (spells) => spells.slice(0, -1).reduce((sum, [, seconds]) => sum + seconds, 0);

const CONTROLLERS = DEMO_PLANTS.filter(({ siteName }) => siteName).flatMap((spec) =>
  spec.controllers.map(({ device }, index) => [device.name, spec, index]),
);

test.each(CONTROLLERS)('%s plays a short outage in steps of two polls or more', (_, spec, index) => {
  const site = build(spec);
  const controller = site.controllers[index];
  site.plant.utilityLevel = 0;
  const outage = watch(site, controller, 30, stepOrSource);
  site.plant.utilityLevel = 1;
  const recovery = watch(site, controller, 30, stepOrSource);

  expect([outage.at(-1)[0], recovery.at(-1)[0]]).toEqual(['generator', 'utility']);
  expect(secondsBeforeLast(outage)).toBeLessThanOrEqual(17);
  expect(secondsBeforeLast(recovery)).toBeLessThanOrEqual(22);
  expect([...outage, ...recovery].filter(([, seconds]) => seconds < 2)).toEqual([]);
});

test('the one standing alarm is the low fuel at the cold store', () => {
  const alarms = DEMO_PLANTS.flatMap((spec) =>
    build(spec).controllers.flatMap((controller) => look(controller).alarms.map((key) => `${spec.key} ${key}`)),
  );
  expect(alarms.filter((alarm) => !alarm.includes('summary.'))).toEqual(['cold-store warning.lowFuel']);
});
