// Walks the route table, which the OpenAPI document is made from, so that a new route is covered without a new test.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { permissionsOf, USER_ROLES } from '@/lib/api/permissions';
import { startTestApp } from '../support/app';
import { callsNaming, operationsOf } from '../support/operations';
import { smartGenUnit, startStandIn } from '../support/stand-in';
import { callerOf } from '../support/test-server';

const PUBLIC = [
  'GET /setup',
  'POST /invitations/accept',
  'POST /invitations/lookup',
  'POST /password-resets',
  'POST /password-resets/lookup',
  'POST /session',
  'POST /setup',
];

let app, document, operations, signedIn, ownSite;
beforeAll(async () => {
  app = await startTestApp();
  document = await app.ok('GET', '/openapi.json');
  operations = operationsOf(document);
  signedIn = operations.filter((operation) => !PUBLIC.includes(operation.name) && operation.name !== 'DELETE /session');
  ownSite = await app.ok('POST', '/sites', { name: 'Own', timeZone: 'UTC' });
});
afterAll(() => app.stop());

async function tokenOf(owner, scope) {
  const { token } = await owner.ok('POST', '/tokens', { name: 'Script', ...scope });
  return callerOf(app.origin, { authorization: `Bearer ${token}` });
}

const nameOf = ({ name }) => name;

/** The operations that answer this caller with `status`. Unknown ids and empty bodies change nothing. */
async function answering(status, caller, tried = operations) {
  const names = [];
  for (const operation of tried) {
    const answer = await caller.api(operation.method, operation.path.replace(/\{\w+\}/g, randomUUID()));
    expect(answer.status, nameOf(operation)).toBeLessThan(500);
    if (answer.status === status) names.push(nameOf(operation));
  }
  return names;
}

test.each([{}, { authorization: 'Bearer wrong' }])('with %j only the public routes answer', async (credentials) => {
  const refused = await answering(401, callerOf(app.origin, credentials));
  expect(refused).toEqual(expect.arrayContaining(['GET /devices/{id}', 'GET /openapi.json']));
  expect(
    operations
      .map(nameOf)
      .filter((name) => !refused.includes(name))
      .sort(),
  ).toEqual(PUBLIC);
});

test.each(USER_ROLES)(
  'the role %s is refused exactly what it has no permission for, and so is its token',
  async (role) => {
    const permissions = permissionsOf(role);
    const isBeyond = (operation) => !permissions.includes(operation['x-permission']);
    const user = await app.signIn(role);
    expect(await answering(403, user, signedIn)).toEqual(signedIn.filter(isBeyond).map(nameOf));

    const recorded = await app.db.auditEntry.findMany({ where: { userId: user.user.id, action: 'request.refuse' } });
    const refusedChanges = signedIn.filter((operation) => isBeyond(operation) && operation.method !== 'GET');
    expect(recorded.map(({ details }) => details.route).sort()).toEqual(refusedChanges.map(nameOf).sort());

    const closedToTokens = signedIn.filter((operation) => isBeyond(operation) || operation['x-session-only']);
    expect(await answering(403, await tokenOf(user, { permissions }), signedIn)).toEqual(closedToTokens.map(nameOf));
  },
);

test('a viewer can change nothing but their own sign-in', () => {
  const changes = signedIn.filter((operation) => operation.method !== 'GET' && operation['x-permission'] === 'view');
  expect(changes.filter((operation) => !operation['x-session-only']).map(nameOf)).toEqual([]);
  expect(changes.map(nameOf)).toEqual(expect.arrayContaining(['PUT /me/password', 'POST /tokens']));
});

test('only an administrator of all sites manages people, or names an address to connect to', () => {
  const guarded = signedIn.filter(
    ({ path, method, requestBody }) =>
      /^\/(users|invitations)/.test(path) || (method === 'POST' && /"host":/.test(JSON.stringify(requestBody ?? {}))),
  );
  expect(guarded.map(nameOf)).toEqual(expect.arrayContaining(['POST /devices', 'POST /connection-tests']));
  expect(guarded.filter((operation) => operation['x-permission'] !== 'manage').map(nameOf)).toEqual([]);
});

describe('a site that the caller does not have', () => {
  let controller, hiddenIds, limited;
  const isHidden = (body) => new RegExp(['Hidden', ...hiddenIds].join('|')).test(JSON.stringify(body));

  beforeAll(async () => {
    controller = await startStandIn({ 1: smartGenUnit('hgm8151') });
    const site = await app.ok('POST', '/sites', { name: 'Hidden site', timeZone: 'UTC' });
    const device = await app.ok('POST', '/devices', {
      siteId: site.id,
      name: 'Hidden device',
      model: 'hgm8151',
      link: controller.link,
    });
    const names = { deviceId: device.id, deviceName: device.name, siteId: site.id };
    const alarm = await app.db.alarm.create({
      data: {
        ...{ ...names, id: randomUUID(), model: device.model, siteName: site.name, timeZone: 'UTC', simulated: false },
        ...{
          point: 'p',
          label: 'Hidden alarm',
          advice: '',
          severity: 'warning',
          raisedAt: new Date(),
          clearedAt: new Date(),
        },
      },
    });
    const command = await app.db.command.create({
      data: {
        ...{ ...names, userId: randomUUID(), requestedBy: 'Hidden user', requestedAt: new Date() },
        ...{ command: 'stop', label: 'Stop', values: {}, results: [], overtakes: false, status: 'confirmed' },
      },
    });
    hiddenIds = [site.id, device.id, alarm.id, command.id];

    const siteIds = [ownSite.id];
    limited = {
      user: await app.signIn('admin', { siteIds }),
      token: await tokenOf(await app.signIn('admin'), { permissions: permissionsOf('admin', siteIds), siteIds }),
    };
  });
  afterAll(() => controller.close());

  test.each(['user', 'token'])('is, to a limited %s, like one that does not exist', async (kind) => {
    const absent = [];
    for (const operation of signedIn.filter((each) => !each['x-session-only'])) {
      const unknown = callsNaming(operation, randomUUID());
      for (const [index, call] of unknown.entries()) {
        const { status, body } = await limited[kind].api(...call);
        expect([operation.name, status < 500, isHidden(body)]).toEqual([operation.name, true, false]);
        if (operation['x-permission'] === 'manage') expect(status, operation.name).toBe(403);
        if (status === 404) absent.push(operation.name);
        if (status === 403) continue;
        for (const id of hiddenIds) {
          const answer = await limited[kind].api(...callsNaming(operation, id)[index]);
          expect([operation.name, answer.status, isHidden(answer.body)]).toEqual([operation.name, status, false]);
        }
      }
    }
    // The made-up requests get past validation, as far as the check of the site.
    expect(absent).toEqual(
      expect.arrayContaining([
        'DELETE /devices/{id}',
        'POST /devices/{id}/commands',
        'PUT /devices/{id}/lockout',
        'POST /alarms/{id}/acknowledge',
      ]),
    );
    for (const path of ['/sites', '/devices', '/alarms', '/audit/export', `/commands/${hiddenIds[3]}`]) {
      expect(isHidden(await app.ok('GET', path)), path).toBe(true);
    }
  });

  test('is left out of the record of a refusal, which names the device and command otherwise', async () => {
    const [siteId, deviceId] = hiddenIds;
    for (const [siteIds, expected] of [
      [[siteId], { subject: 'Hidden device', siteId, deviceId }],
      [[], { subject: 'POST /devices/{id}/commands', siteId: null, deviceId: null }],
    ]) {
      const viewer = await app.signIn('viewer', { siteIds });
      await viewer.api('POST', `/devices/${deviceId}/commands`, { command: 'stop' });
      expect(await app.db.auditEntry.findMany({ where: { userId: viewer.user.id, outcome: 'refused' } })).toMatchObject(
        [{ ...expected, clientAddress: '127.0.0.1', details: { command: 'stop', reason: 'not_allowed' } }],
      );
    }
  });
});

test('the OpenAPI document holds together', () => {
  expect(document.openapi).toBe('3.1.0');
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { path, parameters = [] } of operations) {
    const declared = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`);
    expect(declared, path).toEqual(path.match(/\{\w+\}/g) ?? []);
  }
  const text = JSON.stringify(document);
  for (const [, name] of text.matchAll(/"#\/components\/schemas\/(\w+)"/g))
    expect(document.components.schemas).toHaveProperty(name);

  const { schema } = document.paths['/sites'].post.requestBody.content['application/json'];
  expect(schema.required).toEqual(['name', 'timeZone']);
  expect('Main plant').toMatch(new RegExp(schema.properties.name.pattern ?? '', 'u'));
});
