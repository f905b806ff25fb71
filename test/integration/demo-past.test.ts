import { expect, onTestFinished, test } from 'vitest';
import { startTestApp } from '../support/app';

const WAIT = { timeout: 90_000, interval: 200 };

test('the demo gets its past once, even if it is interrupted', { timeout: 200_000 }, async () => {
  const app = await startTestApp({ settings: { demo: true, demoDays: 13 } });
  onTestFinished(() => app.stop());
  const { db } = app;
  const unfinished = () => db.demoPlant.count({ where: { siteId: { not: null }, past: { not: 'done' } } });
  const { siteId, firstStartedAt } = await db.demoPlant.findUniqueOrThrow({ where: { key: 'clinic' } });
  const stored = async () => ({
    runs: await db.run.count({ where: { siteId } }),
    alarms: await db.alarm.count({ where: { siteId, raisedAt: { lt: firstStartedAt } } }),
    events: await db.plantEvent.count({ where: { siteId, at: { lt: firstStartedAt } } }),
    readings: await db.$queryRaw`
      SELECT count(*)::int FROM incident_readings JOIN streams ON streams.id = stream_id
      WHERE at < ${firstStartedAt} AND device_id IN (SELECT id FROM devices WHERE site_id = ${siteId}::uuid)`,
  });
  await expect.poll(() => db.demoPlant.count({ where: { siteId, past: 'done' } }), WAIT).toBe(1);
  const once = await stored();

  // As a kill just before the site was marked would leave it.
  await db.demoPlant.updateMany({ where: { siteId }, data: { past: 'due' } });
  await app.restart();
  await expect.poll(unfinished, WAIT).toBe(0);
  expect(await stored()).toEqual(once);
  expect(Math.min(once.alarms, once.events, once.readings[0].count)).toBeGreaterThan(0);

  const list = async (path) => (await app.ok('GET', path)).items;
  const runs = await list(`/runs?siteId=${siteId}`);
  expect(runs.map(({ cause }) => cause)).toEqual(['outage', 'exercise', 'exercise', 'test']);
  expect(runs.flatMap(({ gaps }) => gaps)).toEqual([]);
  expect((await list('/runs?limit=500')).filter(({ ending }) => ending === 'failedToStart')).toHaveLength(1);
  expect((await list('/outages')).filter(({ open }) => open)).toEqual([]);
  expect(await db.alarm.count({ where: { raisedAt: { lt: firstStartedAt }, announced: true } })).toBe(0);
  expect(await db.nameplate.count()).toBeGreaterThan(8);
});
