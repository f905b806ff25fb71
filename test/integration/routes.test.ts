// Walks the route table, which the OpenAPI document is made from, so that a new route is covered without a new test.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { permissionsOf, USER_ROLES } from '@/lib/api/permissions';
import { startTestApp } from '../support/app';
import { callerOf } from '../support/test-server';

const PUBLIC = ['GET /setup', 'POST /session', 'POST /setup'];

let app, document, operations;
beforeAll(async () => {
  app = await startTestApp();
  document = await app.ok('GET', '/openapi.json');
  operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
});
afterAll(() => app.stop());

const nameOf = ({ method, path }) => `${method} ${path}`;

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

test.each(USER_ROLES)('the role %s is refused exactly what it has no permission for', async (role) => {
  const tried = operations.filter((operation) => nameOf(operation) !== 'DELETE /session');
  const beyond = tried.filter((operation) => !['public', ...permissionsOf(role)].includes(operation['x-permission']));
  expect(await answering(403, await app.signIn(role), tried)).toEqual(beyond.map(nameOf));
});

test('a viewer can change nothing but their own session', () => {
  const changes = operations.filter((operation) => operation.method !== 'GET' && operation['x-permission'] === 'view');
  expect(changes.map(nameOf)).toEqual(['DELETE /session']);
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
