import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startRuns } from '@/server/runs';
import { startTestParts } from '../support/parts';
import { plantWith, watchedSite } from '../support/watched-site';

vi.setConfig({ testTimeout: 60_000 });
const WAIT = { timeout: 20_000 };

let app;
beforeAll(async () => {
  app = await startTestParts(async (context) => [await startRuns(context)]);
});
afterAll(() => app.stop());

const deliver = (poll, changed) => app.events().emit('poll', poll, changed);

async function addSite(models = ['ats-245-dc', 'hgm8151']) {
  const plant = plantWith(models);
  const site = watchedSite([plant], deliver);
  const { siteId } = site.place;
  await app.db.site.create({ data: { id: siteId, name: siteId, timeZone: 'UTC' } });
  for (const { device } of plant.units) {
    const row = { ...device, kind: undefined };
    await app.db.device.create({ data: { ...row, siteId, model: device.name, link: {}, unitId: 1 } });
  }
  site.pass(3);
  const list = async (path, query = '') => (await app.ok('GET', `/${path}?siteId=${siteId}${query}`)).items;
  function spend(level, seconds) {
    site.setUtility(level);
    site.pass(seconds);
  }
  return { ...site, ...plant, siteId, list, spend };
}

test('an outage is listed at once, carries on over a restart, and outlives its site', async () => {
  const site = await addSite();
  const told = [];
  app.events().on('invalidated', ({ resource }, siteId) => told.push([resource, siteId]));
  site.spend(0, 40);
  await expect.poll(() => site.list('outages'), WAIT).toMatchObject([{ endedAt: null }]);
  expect(told).toContainEqual(['outages', site.siteId]);

  await app.restart();
  site.site.advance(30_000);
  site.pass(10);
  site.spend(1, 60);
  await expect.poll(() => site.list('outages'), WAIT).toMatchObject([{ open: false, gaps: [{}, {}] }]);
  await app.db.device.deleteMany({ where: { siteId: site.siteId } });
  await app.db.site.delete({ where: { id: site.siteId } });
  await app.restart();

  const runs = await site.list('runs');
  expect(runs).toMatchObject([{ ending: 'normal', gaps: [{}, {}] }]);
  expect(runs[0]).not.toHaveProperty('profile');
  expect((await app.ok('GET', `/runs/${runs[0].id}`)).profile.length).toBeGreaterThan(2);
  expect(await site.list('transfers')).toHaveLength(2);
});

test('records whose device went while the server was down are ended', async () => {
  const site = await addSite(['amf-10']);
  site.spend(0, 40);
  await app.db.device.deleteMany({ where: { siteId: site.siteId } });
  await app.restart();
  await expect.poll(() => site.list('runs'), WAIT).toMatchObject([{ ending: 'unknown' }]);
  expect(await site.list('outages')).toMatchObject([{ open: false }]);
});

test('nothing is lost while the database refuses, and lists are paged, filtered and kept to the caller', async () => {
  const site = await addSite(['ats-245-dc']);
  await app.db.$executeRaw`ALTER TABLE site_watches RENAME TO away`;
  for (let count = 0; count < 3; count++) {
    site.spend(0, 30);
    site.spend(1, 60);
    await new Promise((resolve) => setTimeout(resolve, 150));
  }
  expect(await site.list('outages')).toEqual([]);
  await app.db.$executeRaw`ALTER TABLE away RENAME TO site_watches`;
  await expect.poll(() => site.list('transfers'), WAIT).toHaveLength(6);

  const all = await site.list('outages');
  const page = await app.ok('GET', `/outages?siteId=${site.siteId}&limit=2`);
  expect([...page.items, ...(await site.list('outages', `&cursor=${page.nextCursor}`))]).toEqual(all);
  expect(all).toHaveLength(3);
  expect(await site.list('outages', `&from=${all[1].endedAt}&to=${all[1].endedAt}`)).toEqual([all[1]]);
  expect(await site.list('runs', `&deviceId=${randomUUID()}`)).toEqual([]);
  for (const query of ['cursor=x', 'from=yesterday', `from=${all[0].endedAt}&to=${all[1].endedAt}`]) {
    expect((await app.api('GET', `/outages?${query}`)).status).toBe(400);
  }

  const stranger = await app.signIn('viewer', { siteIds: [(await addSite()).siteId] });
  for (const path of ['outages', 'runs', 'transfers']) {
    expect((await stranger.ok('GET', `/${path}?siteId=${site.siteId}`)).items).toEqual([]);
    expect((await stranger.api('GET', `/${path}/${(await site.list(path))[0].id}`)).status).toBe(404);
  }
});

test('500 sites that fail at once are stored in a few transactions', async () => {
  const siteIds = Array.from({ length: 500 }, () => randomUUID());
  const site = watchedSite([plantWith(['ats-245-dc'])], (poll) => {
    for (const siteId of siteIds) deliver({ ...poll, device: { ...poll.device, id: siteId, siteId } }, []);
  });
  site.pass(2);
  site.setUtility(0);
  site.pass(2);
  await expect.poll(() => app.db.outage.count({ where: { siteId: { in: siteIds } } }), WAIT).toBe(500);
  const writers = await app.db
    .$queryRaw`SELECT DISTINCT xmin::text FROM outages WHERE site_id = ANY(${siteIds}::uuid[])`;
  expect(writers.length).toBeLessThanOrEqual(5);
});
