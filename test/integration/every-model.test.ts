import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { MODELS } from '@/lib/profiles';
import { listenOnSocket } from '@/server/simulator/modbus/listen';
import { followClock } from '@/server/simulator/site';
import { siteFor } from '@/server/simulator/usual-site';
import { startTestApp } from '../support/app';

let app;
let siteId;

beforeAll(async () => {
  app = await startTestApp();
  siteId = (await app.ok('POST', '/sites', { name: 'Showroom', timeZone: 'UTC' })).id;
});
afterAll(() => app.stop());

test.each(MODELS.map(({ id }) => id))('a resting %s is online, in Auto, with nothing wrong', async (model) => {
  const site = siteFor({ model }, { startMs: Date.now() });
  // A site with no utility rests on a generator, which it has to start first.
  site.advance(120_000);
  const catchUp = followClock(site, Date.now);
  const [controller] = site.controllers;
  const bus = { unitAt: () => (catchUp(), controller), onError: (error) => expect.unreachable(error) };
  const { link, close } = await listenOnSocket({ type: 'tcp', host: '127.0.0.1', port: 0 }, bus, controller.portLimits);
  onTestFinished(close);
  const { id } = await app.ok('POST', '/devices', { siteId, name: model, model, link, pollIntervalMs: 100 });
  onTestFinished(() => app.ok('DELETE', `/devices/${id}`));

  async function seen() {
    const { status, problem, mode, points } = await app.ok('GET', `/devices/${id}`);
    const doubtful = points.filter(({ quality }) => !['good', 'unavailable'].includes(quality)).map(({ key }) => key);
    return { status, problem, mode, doubtful };
  }
  await expect.poll(seen, { timeout: 20_000 }).toEqual({ status: 'online', problem: null, mode: 'auto', doubtful: [] });

  // An alarm reaches the database a moment after its reading, so wait for some more polls.
  const polledUntilMs = site.plant.nowMs + 300;
  await expect.poll(() => site.plant.nowMs, { timeout: 20_000 }).toBeGreaterThan(polledUntilMs);
  expect((await app.ok('GET', '/alarms')).items.filter(({ deviceId }) => deviceId === id)).toEqual([]);
});
