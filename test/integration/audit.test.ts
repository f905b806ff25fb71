import Papa from 'papaparse';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { recordAudit } from '@/server/audit/record';
import { startTestApp } from '../support/app';

let app;
beforeAll(async () => void (app = await startTestApp()));
afterAll(() => app.stop());

const addSite = (name) => app.ok('POST', '/sites', { name, timeZone: 'UTC' });
const entries = async (query, caller = app) => (await caller.ok('GET', `/audit?${new URLSearchParams(query)}`)).items;

test('a device’s life is on record, with who changed what, and outlives both the device and the user', async () => {
  const admin = await app.signIn('admin');
  const link = { type: 'tcp', host: '127.0.0.1', port: 1 };
  const input = { siteId: (await addSite('Depot')).id, name: 'Switch', model: 'ats-245-dc', link };
  const { id } = await admin.ok('POST', '/devices', input);
  await admin.ok('PATCH', `/devices/${id}`, { controlEnabled: true, name: 'Switch' });
  await admin.ok('DELETE', `/devices/${id}`);
  await app.ok('DELETE', `/users/${admin.user.id}`);

  const found = await entries({ deviceId: id });
  expect(found.map(({ action }) => action)).toEqual(['device.delete', 'device.update', 'device.create']);
  expect(found[1]).toMatchObject({ userName: admin.user.name, subject: 'Switch', outcome: 'done' });
  expect(found[1].details).toEqual({ site: 'Depot', controlEnabled: { from: false, to: true } });
});

test('a change that fails leaves no entry', async () => {
  await addSite('Twice');
  await expect(addSite('Twice')).rejects.toThrow(/409/);
  expect(await entries({ search: 'twice' })).toHaveLength(1);
});

test.each(['UPDATE audit_entries SET subject = subject', 'DELETE FROM audit_entries', 'TRUNCATE audit_entries'])(
  'the database refuses %s',
  (statement) => expect(app.db.$executeRawUnsafe(statement)).rejects.toThrow(/append-only/),
);

test('filters narrow it, and a search takes % as text', async () => {
  await recordAudit(app.db, null, { action: 'probe.one', subject: '100% \0', at: new Date('2020-01-01T00:00:00Z') });
  await recordAudit(app.db, null, { action: 'probes.two', subject: '1000', outcome: 'refused' });
  const actions = async (query) => (await entries(query)).map(({ action }) => action);
  expect(await actions({ action: 'probe' })).toEqual(['probe.one']);
  expect(await actions({ search: '100%' })).toEqual(['probe.one']);
  expect(await actions({ to: '2020-01-02T00:00:00Z' })).toEqual(['probe.one']);
  expect(await actions({ action: 'probes.two', outcome: 'refused' })).toEqual(['probes.two']);
});

test('a time that PostgreSQL cannot hold is bad input', async () => {
  const { status, body } = await app.api('GET', '/audit?from=0000-01-01T00:00:00Z');
  expect([status, body.error.field]).toEqual([400, 'from']);
});

test('the export holds every entry once, over many pages of one instant, with text kept as text', async () => {
  const entry = { at: new Date(), action: 'bulk.add', outcome: 'done', details: {} };
  await app.db.auditEntry.createMany({
    data: Array.from({ length: 2100 }, (_, n) => ({ ...entry, subject: `=${n}` })),
  });
  const { data } = Papa.parse(await app.ok('GET', '/audit/export?action=bulk'), { header: true, skipEmptyLines: true });
  expect(data.map(({ subject }) => subject).sort()).toEqual(Array.from({ length: 2100 }, (_, n) => `'=${n}`).sort());
});

test('an administrator of one site sees and exports only its entries', async () => {
  const own = await addSite('Own');
  const admin = await app.signIn('admin', { siteIds: [own.id] });
  expect((await entries({}, admin)).map(({ subject }) => subject)).toEqual(['Own']);
  expect((await admin.ok('GET', '/audit/export')).trim().split('\r\n')).toHaveLength(2);
});
