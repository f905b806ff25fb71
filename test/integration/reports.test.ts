import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { gatherContents } from '@/server/reports/contents';
import { findGaps } from '@/server/reports/gaps';
import { sendDueReports } from '@/server/reports/mailing';
import { monthAt } from '@/server/reports/months';
import { printoutOf } from '@/server/reports/report';
import { startTestApp } from '../support/app';
import { startMailbox } from '../support/channels';
import { smartGenUnit, startStandIn } from '../support/stand-in';

const timeZone = 'America/New_York';
let app, controller;
beforeAll(async () => {
  app = await startTestApp({ settings: { secretKey: randomUUID() } });
  controller = await startStandIn({ 1: smartGenUnit('hgm8151') });
});
afterAll(async () => {
  await app.stop();
  await controller.close();
});

const addSite = (name) => app.ok('POST', '/sites', { name, timeZone });
const addChannel = (config, changes = {}) =>
  app.ok('POST', '/channels', { type: 'mail', name: 'Mail', notices: false, ...config, ...changes });

test("a report holds the month's records as signed and as amended, its outages, gaps and alarms", async () => {
  const site = await addSite('Clinic');
  const device = await app.ok('POST', '/devices', {
    siteId: site.id,
    name: 'Gen 1',
    model: 'hgm8151',
    link: controller.link,
  });
  const setRating = (ratedKw) =>
    app.ok('PUT', `/devices/${device.id}/nameplates/generator`, { ratedKw, fuel: 'diesel', type: 10 });
  const addTest = (startedAt, note) =>
    app.ok('POST', '/test-records', { deviceId: device.id, startedAt, note, steps: [{ kw: 40, minutes: 35 }] });
  await setRating(100);
  await addTest('2025-03-01T04:00:00Z', 'Of February');
  const { id } = await addTest('2025-04-01T03:50:00Z', 'Of March');
  await app.ok('POST', `/test-records/${id}/sign-off`, { text: 'Witnessed' });
  await setRating(200);
  await app.ok('POST', `/test-records/${id}/amendments`, { text: 'Wrong nameplate', effect: 'rejudge' });

  const [startedAt, endedAt] = ['2025-03-10T12:00:00Z', '2025-03-10T12:10:00Z'];
  const record = {
    ...{ startedAt, endedAt, startKnown: true, losses: 1, darkAgain: [], gaps: [], load: {}, timeline: {} },
    ...{ seconds: { min: 599, max: 601 }, darkSeconds: { min: 8, max: 10 } },
  };
  await app.db.outage.create({
    data: { id: randomUUID(), siteId: site.id, deviceIds: [], startedAt, endedAt, record },
  });
  const alarmOf = (label, raisedAt, clearedAt) => ({
    ...{ id: randomUUID(), deviceId: device.id, deviceName: 'Gen 1', model: 'hgm8151', point: label, label },
    ...{ siteId: site.id, siteName: 'Clinic', timeZone, simulated: false, advice: '', severity: 'warning' },
    ...{ raisedAt, clearedAt },
  });
  await app.db.alarm.createMany({
    data: [alarmOf('Carried over', '2025-02-20T00:00:00Z', endedAt), alarmOf('Of April', '2025-04-01T04:00:00Z', null)],
  });

  const { blocks } = printoutOf(await gatherContents(app.db, site, '2025-03', Date.now()));
  const words = JSON.stringify(blocks);
  expect(words).toMatch(
    /As signed.*100 kW, diesel.*As judged again.*200 kW, diesel.*Of March.*Witnessed.*Wrong nameplate/,
  );
  expect(words).toContain('8–10 s');
  expect(words).toContain('Carried over');
  expect(words).toContain('["Gen 1","2025-03-01 00:00:00 EST","2025-04-01 00:00:00 EDT","30 d 23 h"]');
  expect(words).not.toMatch(/Of February|Of April|SIMULATED|not complete/);
});

test('gaps come from the minutes, and from the hours once the minutes are dropped', async () => {
  const site = await addSite('Pumps');
  const device = await app.ok('POST', '/devices', {
    ...{ siteId: site.id, name: 'Gen 2', model: 'hgm8151', link: controller.link, unitId: 2 },
  });
  const at = (time) => new Date(`2024-05-01T${time}Z`);
  const { digest } = await app.db.layout.create({
    data: { digest: 'none', model: 'hgm8151', numbers: [], states: [] },
  });
  const [{ id }] = await app.db.$queryRaw`
    INSERT INTO streams (device_id, layout_digest, variant, interval_ms, max_gap_ms, first_at, resumed_at)
    VALUES (${device.id}::uuid, ${digest}, '0', 1000, 3000, ${at('00:00')}, ${at('00:00')}) RETURNING id`;
  const rollups = {
    minutes: [
      ['00:00', '00:00:59'],
      ['00:04', '00:04:30'],
      ['00:20', '00:20:59'],
    ],
    hours: [['00:00', '00:20:59']],
  };
  for (const [table, rows] of Object.entries(rollups)) {
    await app.db.$executeRaw`SELECT add_history_partition(${table}, ${at('00:00').getTime() / 86_400_000}::int, 1)`;
    const insert = `INSERT INTO ${table} VALUES ($1, $2, $3, 1, '', NULL, '', '', '', '', '')`;
    for (const times of rows) await app.db.$executeRawUnsafe(insert, ...times.map(at), id);
  }
  const gapOf = (from, to) => ({ deviceName: 'Gen 2', from: at(from), to: at(to) });
  const find = () => findGaps(app.db, site.id, at('00:00'), at('02:00'));
  expect(await find()).toEqual({ gaps: [gapOf('00:04:30', '00:20'), gapOf('00:20:59', '02:00')], hourlyBefore: null });
  await app.db.$executeRaw`UPDATE retention SET dropped_before = ${at('01:00')} WHERE level = 'minutes'`;
  expect(await find()).toEqual({ gaps: [gapOf('00:20:59', '02:00')], hourlyBefore: at('01:00') });
});

test('those who see a site download its report, for any month that has begun', async () => {
  const site = await addSite('Αθήνα "1"');
  const [viewer, stranger] = [await app.signIn('viewer'), await app.signIn('admin', { siteIds: [] })];
  const pathOf = (month) => `/sites/${site.id}/reports/${month}`;
  const month = monthAt(Date.now(), timeZone);
  const { headers, body } = await viewer.api('GET', pathOf(month));
  expect([headers.get('content-type'), body.slice(0, 5)]).toEqual(['application/pdf', '%PDF-']);
  expect(headers.get('content-disposition')).toContain(encodeURIComponent(`Αθήνα-1-${month}.pdf`));
  expect((await stranger.api('GET', pathOf(month))).status).toBe(404);
  expect((await viewer.api('GET', pathOf('2999-01'))).body.error.code).toBe('month_not_begun');
});

test("a site's administrator picks a channel that covers it, and sends a report now", async () => {
  const { mails, config } = await startMailbox();
  const [site, other] = [await addSite('Depot'), await addSite('Other')];
  const [channel, foreign] = [await addChannel(config), await addChannel(config, { siteIds: [other.id] })];
  const admin = await app.signIn('admin', { siteIds: [site.id] });
  const [path, sendPath] = [`/sites/${site.id}/report-mailing`, `/sites/${site.id}/reports/2025-03/mail`];
  expect(await admin.ok('GET', path)).toEqual({ mailing: null, channels: [{ id: channel.id, name: 'Mail' }] });
  expect((await admin.api('PUT', path, { channelId: foreign.id })).body.error.code).toBe('no_mail_channel');
  expect((await admin.api('POST', sendPath)).body.error.code).toBe('no_mail_channel');

  const { error } = (await admin.api('PUT', path, { channelId: channel.id, to: ['a@example.com', 'nope'] })).body;
  expect(error).toMatchObject({ field: 'to', message: expect.stringContaining('"nope"') });

  await admin.ok('PUT', path, { channelId: channel.id, to: ['inspector@example.com'] });
  await admin.ok('POST', sendPath);
  await vi.waitFor(() => expect(mails).toHaveLength(1), 20_000);
  const [{ subject, deliveredTo, attachments }] = mails;
  expect([subject, deliveredTo]).toEqual(['Standby power report, March 2025 - Depot', ['inspector@example.com']]);
  expect(attachments[0].filename).toBe('Depot-2025-03.pdf');
  expect(attachments[0].content.toString('latin1')).toMatch(/^%PDF-[^]*%%EOF\n$/);
  await admin.ok('DELETE', path);
});

test('each month is queued once after it ends at the site, also those that were missed', async () => {
  const { config } = await startMailbox();
  const [site, channel] = [await addSite('Works'), await addChannel(config)];
  await app.db.reportMailing.create({
    data: { siteId: site.id, channelId: channel.id, recipients: [], nextMonth: '2025-12' },
  });
  async function queuedAt(at) {
    const context = { db: app.db, log: pino({ level: 'error' }), now: () => Date.parse(at) };
    // As two processes would.
    await Promise.all([1, 2].map(() => sendDueReports(context, new AbortController().signal)));
    const rows = await app.db.delivery.findMany({ where: { channelId: channel.id }, orderBy: { serial: 'asc' } });
    return rows.map(({ content }) => /, (\w+)/.exec(content.notice.subject)[1]);
  }
  expect(await queuedAt('2026-01-01T10:59:00Z')).toEqual([]);
  expect(await queuedAt('2026-01-01T11:00:00Z')).toEqual(['December']);
  await app.ok('PATCH', `/channels/${channel.id}`, { enabled: false });
  expect(await queuedAt('2026-03-15T00:00:00Z')).toEqual(['December']);
  await app.ok('PATCH', `/channels/${channel.id}`, { enabled: true });
  expect(await queuedAt('2026-03-15T00:00:00Z')).toEqual(['December', 'January', 'February']);
});
