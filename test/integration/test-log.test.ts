import { afterAll, beforeAll, expect, test } from 'vitest';
import { findTestRecords } from '@/server/test-log/queries';
import { startTestApp } from '../support/app';
import { eventually } from '../support/records';
import { DIESEL, RULES, runOf, store, transferOf } from '../support/test-log';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
const STEPS = [
  { kw: 100, minutes: 30 },
  { kw: 150, minutes: 60 },
];
let app;
let made = 0;

beforeAll(async () => void (app = await startTestApp()));
afterAll(() => app.stop());

async function addSite(...models) {
  const site = await app.ok('POST', '/sites', { name: `Site ${++made}`, timeZone: 'America/New_York' });
  const devices = [];
  for (const model of models) {
    // Stored without the fleet's knowing, so that nothing polls it.
    const link = { type: 'tcp', host: '127.0.0.1', port: ++made };
    const data = {
      siteId: site.id,
      name: `${model} ${made}`,
      model,
      link,
      unitId: 1,
      pollIntervalMs: 1000,
      timeoutMs: 1500,
    };
    devices.push({ ...(await app.db.device.create({ data })), siteName: site.name, timeZone: site.timeZone });
  }
  return [site, ...devices];
}

const plate = (device, values = {}, source = 'generator') =>
  app.api('PUT', `/devices/${device.id}/nameplates/${source}`, { ...DIESEL, ...values });
const addRun = (device, days, fields = {}) =>
  store(app.db, runOf([{ minutes: 35, kw: 80 }], { device, at: daysAgo(days), ...fields }));
const statusOf = (site) => app.ok('GET', `/sites/${site.id}/test-status`);
const read = ({ id }) => app.ok('GET', `/test-records/${id}`);
const monthly = ({ judgements }) => judgements[0].verdict;

test('a generator is listed once, a twin switch has two, and each switch has its own record', async () => {
  const [site, generator, first, second] = await addSite('hgm8151', 'ats-245-dc', 'ats-plc');
  await plate(generator);
  const run = await addRun(generator, 2);
  await addRun(generator, 0.01, { endedAt: null });
  await store(app.db, transferOf(run, first));
  await store(app.db, transferOf(run, first, { from: 'generator', to: 'utility' }));
  const { subjects } = await statusOf(site);
  expect(subjects.map(({ deviceId, source, due }) => [deviceId, source, due[0].last?.verdict])).toEqual([
    [generator.id, 'generator', 'met'],
    [first.id, null, 'met'],
    [second.id, null, undefined],
  ]);
  const page = await app.ok('GET', `/test-records?siteId=${site.id}&limit=1`);
  const rest = await app.ok('GET', `/test-records?siteId=${site.id}&cursor=${page.nextCursor}`);
  expect([...page.items, ...rest.items].map(({ kind }) => kind).sort()).toEqual(['run', 'transfer']);

  const [amfSite, amf] = await addSite('amf-10');
  await store(app.db, transferOf(run, amf));
  expect((await statusOf(amfSite)).subjects.map(({ name }) => name)).toEqual([amf.name, `Switch at ${amf.name}`]);
  expect((await findTestRecords(app.db, { siteId: amfSite.id }))[0].subject.name).toBe(`Switch at ${amf.name}`);

  const [twinSite, twin] = await addSite('ats-342');
  await plate(twin, { ratedKw: 20 }, 'generator2');
  expect((await statusOf(twinSite)).subjects.map(({ nameplate }) => nameplate?.ratedKw)).toEqual([
    undefined,
    20,
    undefined,
  ]);
  expect((await plate(generator, {}, 'generator2')).body.error.code).toBe('no_generator');
});

test('signing freezes a record, which can then only be amended, and outlives all that it names', async () => {
  const [site, generator] = await addSite('hgm8151');
  const operator = await app.signIn('operator');
  const run = await addRun(generator, 2);
  const post = (path, body) => operator.api('POST', `/test-records/${run.id}/${path}`, body);
  const unplated = await read(run);
  expect(monthly(unplated)).toBe('cannotTell');
  await plate(generator);
  expect((await post('sign-off', { digest: unplated.digest })).body.error.code).toBe('record_changed');
  expect((await post('amendments', { text: 'Early' })).body.error.code).toBe('not_signed');
  await post('notes', { text: 'Belts checked' });

  const { digest } = await read(run);
  const attempts = await Promise.all([1, 2, 3].map(() => post('sign-off', { digest })));
  expect(attempts.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  const signed = await read(run);
  expect([monthly(signed), signed.signOff.by, signed.notes[0].text]).toEqual([
    'met',
    operator.user.name,
    'Belts checked',
  ]);

  await plate(generator, { ratedKw: 500 });
  expect(await read(run)).toEqual(signed);
  expect((await post('notes', { text: 'Late' })).status).toBe(409);
  const { body: amended } = await post('amendments', { text: 'Wrong nameplate', effect: 'rejudge' });
  expect([monthly(amended), monthly(amended.amendments[0].findings)]).toEqual(['met', 'notMet']);
  expect((await statusOf(site)).subjects[0].due.map(({ test }) => test)).toContain('annual');

  for (const table of ['test_entries', 'load_bank_tests']) {
    for (const sql of [`UPDATE ${table} SET site_id = site_id`, `DELETE FROM ${table}`, `TRUNCATE ${table}`]) {
      await expect(app.db.$executeRawUnsafe(sql)).rejects.toThrow('append-only');
    }
  }
  const audit = await app.db.auditEntry.findMany({ where: { deviceId: generator.id }, orderBy: { id: 'asc' } });
  expect(audit.map(({ action }) => action.replace('test.', ''))).toEqual([
    'nameplate',
    'note',
    'sign',
    'nameplate',
    'amend',
  ]);

  await app.db.device.delete({ where: { id: generator.id } });
  await app.db.run.delete({ where: { id: run.id } });
  await app.ok('DELETE', `/sites/${site.id}`);
  await app.ok('DELETE', `/users/${operator.user.id}`);
  expect((await app.ok('GET', `/test-records?siteId=${site.id}`)).items).toEqual([amended]);

  const outsider = await app.signIn('admin', { siteIds: [] });
  expect((await outsider.ok('GET', `/test-records?siteId=${site.id}`)).items).toEqual([]);
  expect((await outsider.api('GET', `/test-records/${run.id}`)).status).toBe(404);
  expect((await outsider.api('POST', `/test-records/${run.id}/amendments`, { text: 'No' })).status).toBe(404);
});

test('a load-bank test is judged by the site’s edition, and a mistyped one is withdrawn', async () => {
  const [site, device] = await addSite('ats-245-dc');
  await plate(device);
  const input = { deviceId: device.id, startedAt: daysAgo(3), steps: STEPS, note: 'Hired bank' };
  for (const [change, field] of [
    [{ startedAt: daysAgo(0.01) }, 'startedAt'],
    [{ steps: [] }, 'steps'],
    [{ steps: [{ kw: -1, minutes: 30 }] }, 'steps.0.kw'],
  ]) {
    expect((await app.api('POST', '/test-records', { ...input, ...change })).body.error.field).toBe(field);
  }
  const record = await app.ok('POST', '/test-records', input);
  expect([record.judgements[1].verdict, record.notes[0].text]).toEqual(['met', 'Hired bank']);
  await app.ok('PUT', `/sites/${site.id}/test-rules`, { ...RULES, loadBankEdition: 'threeStep' });
  expect((await read(record)).judgements[1].verdict).toBe('notMet');

  const at = new Date(input.startedAt);
  expect(await findTestRecords(app.db, { siteId: site.id, to: at })).toEqual([]);
  await app.ok('POST', `/test-records/${record.id}/amendments`, { text: 'Wrong day', effect: 'void' });
  expect(await findTestRecords(app.db, { siteId: site.id, from: at })).toMatchObject([{ voided: true }]);
  expect((await app.api('POST', `/test-records/${record.id}/sign-off`, {})).body.error.code).toBe('record_void');
});

test('an overdue test is sent once, and is a notice until the test is done', async () => {
  const [site, generator] = await addSite('hgm8151');
  const channel = await app.db.channel.create({
    data: {
      ...{ type: 'webhook', name: 'Paused', enabled: true, config: {}, secrets: {}, pausedUntil: daysAgo(-1) },
      routing: { notices: true, siteIds: [site.id], severities: ['warning'] },
    },
  });
  const queued = () => app.db.delivery.findMany({ where: { channelId: channel.id } });
  const notices = (count) =>
    eventually(async () => {
      const rows = await app.db.alarm.findMany({ where: { siteId: site.id, clearedAt: null } });
      expect(rows).toMatchObject(
        Array(count).fill({ notice: true, label: expect.stringContaining('is overdue since') }),
      );
    });
  const setReminders = (reminders) => app.ok('PUT', `/sites/${site.id}/test-rules`, { ...RULES, reminders });

  await addRun(generator, 70);
  await plate(generator);
  await notices(1);
  expect(await queued()).toMatchObject([
    { content: { notice: { event: 'test.due', path: `/sites/${site.id}/tests` } } },
  ]);

  await app.db.delivery.deleteMany();
  await setReminders(false);
  await notices(0);
  await setReminders(true);
  await notices(1);
  expect(await queued()).toEqual([]);

  const run = await addRun(generator, 1);
  await app.ok('POST', `/test-records/${run.id}/sign-off`, {});
  await notices(0);
});

test('the calendar has a controller’s exercise, counted on from the last one seen', async () => {
  const [site, device] = await addSite('ats-245-dc');
  const run = await addRun(device, 3, { cause: 'exercise' });
  const weekday = new Date(run.startedAt)
    .toLocaleDateString('en', { timeZone: site.timeZone, weekday: 'long' })
    .toLowerCase();
  const values = { weekday, hour: 7, interval: 'twoWeeks', duration: 20, load: 'withoutLoad' };
  await app.db.settingsSnapshot.create({
    data: {
      ...{ id: run.id, deviceId: device.id, deviceName: device.name, siteId: site.id, siteName: site.name },
      ...{ timeZone: site.timeZone, model: device.model, simulated: false, takenAt: daysAgo(9), changes: [] },
      settings: Object.entries(values).map(([name, value]) => ({ key: `settings.exercise.${name}`, value })),
    },
  });
  expect((await app.ok('GET', `/sites/${site.id}/exercises`)).exercises).toMatchObject([
    { time: '07:00', minutes: 20, withLoad: false, everyWeeks: 2, certainty: 'expected' },
  ]);
  expect((await app.api('GET', `/sites/${site.id}/exercises?month=2027-13`)).status).toBe(400);
});
