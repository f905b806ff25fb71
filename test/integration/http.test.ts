import { once } from 'node:events';
import { get } from 'node:http';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { idParams, line, pageQuery } from '@/lib/api/common';
import { linkSchema } from '@/lib/api/link';
import { route } from '@/server/http/route';
import { startTestParts } from '../support/parts';
import { callerOf } from '../support/test-server';

const thing = z.strictObject({
  name: line(10),
  count: z.number().int().max(5).optional(),
  link: linkSchema.optional(),
});
const spec = { summary: 'A test route', permission: 'view', response: z.unknown() };
const routes = [
  route({ ...spec, method: 'GET', path: '/things/{id}', params: idParams }, ({ params }) => params),
  route(
    { ...spec, method: 'POST', path: '/things', permission: 'operate', body: thing, status: 201 },
    ({ body }) => body,
  ),
  route(
    { ...spec, method: 'GET', path: '/things', query: pageQuery.extend({ tag: z.array(line(5)).optional() }) },
    ({ query }) => query,
  ),
  route({ ...spec, method: 'GET', path: '/things/broken' }, () => Promise.reject(new Error('secret detail'))),
];

const logged = [];
let app, operator, viewer;
beforeAll(async () => {
  app = await startTestParts(async () => [{ routes }], {
    settings: { publicUrl: 'https://power.example.com' },
    log: pino({ level: 'error' }, { write: (entry) => logged.push(entry) }),
  });
  [operator, viewer] = await Promise.all([app.signIn('operator'), app.signIn('viewer')]);
});
afterAll(() => app.stop());

/** Unlike `fetch`, this sends the path and the Host header as given. */
async function visit(path, headers = {}, method = 'GET') {
  const [response] = await once(get(app.origin, { path, headers, method, agent: false }), 'response');
  return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') };
}

describe('input', () => {
  test.each([
    [{}, 'name', 'name is required.'],
    [{ name: 7 }, 'name', 'name must be text.'],
    [{ name: 'a\0b' }, 'name', 'name must not hold control characters.'],
    [{ nmae: 'a' }, 'nmae', 'nmae is not a known field.'],
    [{ name: 'a', count: 1.5 }, 'count', 'count must be a whole number.'],
    [{ name: 'a', count: 6 }, 'count', 'count must be at most 5.'],
    [{ name: 'a', link: { type: 'udp' } }, 'link.type', expect.stringMatching(/^link.type must be one of: tcp/)],
    [{ name: 'a', link: { type: 'tcp', host: 'localhost', port: '502' } }, 'link.port', 'link.port must be a number.'],
    [[], undefined, 'The request body must be an object.'],
    [null, undefined, 'The request body must be an object.'],
  ])('%j is refused in plain words', async (body, field, message) => {
    const answer = await app.api('POST', '/things', body);
    expect([answer.status, answer.body]).toEqual([400, { error: { code: 'invalid_input', field, message } }]);
  });

  test.each(['{"name": ', 'name=a', Buffer.from('{"name":"\xe9"}', 'latin1')])('%s is no JSON', async (body) => {
    expect((await app.api('POST', '/things', body)).body.error.code).toBe('invalid_json');
  });

  test('a body over the limit is refused, with or without a stated length', async () => {
    const body = JSON.stringify({ name: 'x'.repeat(1_100_000) });
    const send = (init) =>
      fetch(`${app.origin}/api/v1/things`, { method: 'POST', headers: { cookie: operator.cookie }, ...init });
    for (const answer of [await send({ body }), await send({ body: new Blob([body]).stream(), duplex: 'half' })]) {
      expect([answer.status, (await answer.json()).error.code]).toEqual([413, 'body_too_large']);
    }
  });

  test('only a list may be repeated in a query', async () => {
    expect(await app.ok('GET', '/things?tag=a')).toEqual({ tag: ['a'], limit: 100 });
    expect(await app.ok('GET', '/things?tag=a&tag=b&limit=2')).toEqual({ tag: ['a', 'b'], limit: 2 });
    expect((await app.api('GET', '/things?limit=1&limit=2')).body.error.message).toBe('limit must be given only once.');
    expect((await app.api('GET', '/things?limit=all')).body.error.message).toBe('limit must be a number.');
  });
});

describe('answers', () => {
  test('who asks is checked before what they ask', async () => {
    expect((await callerOf(app.origin).api('POST', '/things', '{')).body.error.code).toBe('not_signed_in');
    expect((await viewer.api('POST', '/things', '{')).body.error.code).toBe('not_allowed');
  });

  test.each(['/nothing', '/things/7', '/things/%zz', '/things/%00', '/../auth/sign-up/email'])(
    '%s is a JSON 404',
    async (path) => {
      expect(await app.api('GET', path)).toMatchObject({ status: 404, body: { error: { code: 'not_found' } } });
    },
  );

  test('a wrong method is told the right ones', async () => {
    const { status, headers } = await app.api('PUT', '/things');
    expect([status, headers.get('allow')]).toEqual([405, 'POST, GET']);
  });

  test('a fault goes to the log and not to the caller', async () => {
    const { status, body } = await app.api('GET', '/things/broken');
    expect([status, body.error.code]).toEqual([500, 'internal_error']);
    expect(JSON.stringify(body)).not.toContain('secret');
    expect(logged.join()).toContain('secret detail');
  });

  test('nothing may be framed or sniffed, and no API answer stored', async () => {
    const [health, refusal, page] = await Promise.all(
      ['/healthz', '/api/v1/me', '/sign-in'].map((path) => visit(path)),
    );
    expect([health.status, refusal.headers['cache-control']]).toEqual([200, 'no-store']);
    for (const { headers } of [health, refusal, page]) {
      expect(headers['content-security-policy']).toContain("frame-ancestors 'none'");
      expect(headers['x-content-type-options']).toBe('nosniff');
    }
  });
});

describe('origins', () => {
  test.each([
    [{ host: 'localhost:3000', origin: 'http://localhost:3000' }, true],
    [{ host: 'Plant-PC:3000', origin: 'http://plant-pc:3000' }, true],
    [{ host: '[::1]:3000', origin: 'http://[::1]:3000' }, true],
    [{ origin: 'https://power.example.com' }, true],
    [{ origin: 'https://proxy.example.com', 'sec-fetch-site': 'same-origin' }, true],
    [{}, true],
    [{ host: 'localhost:3000', origin: 'http://localhost:8080' }, false],
    [{ origin: 'https://other.example.com' }, false],
    [{ origin: 'null' }, false],
    [{ 'sec-fetch-site': 'cross-site' }, false],
  ])('a change by cookie with %j is let in: %s', async (headers, admitted) => {
    for (const path of ['/api/v1/things', '/api/v1/session']) {
      const { text } = await visit(path, { cookie: operator.cookie, ...headers }, 'POST');
      expect(JSON.parse(text).error.code).toBe(admitted ? 'invalid_input' : 'wrong_origin');
    }
  });

  test('a token needs no origin of ours', async () => {
    expect((await app.api('POST', '/things', { name: 'a' }, { origin: 'https://other.example.com' })).status).toBe(201);
  });
});

describe('pages', () => {
  test.each([
    '/sign-in?next=%2F',
    '/setup?token=a',
    '/_next/static/chunks/%5Bid%5D.js',
    '/icon.svg?1',
    '/manifest.webmanifest',
  ])('%s is open', async (path) => expect((await visit(path)).text).toBe(`page ${path}`));

  test.each([
    ['/', '/'],
    ['/devices/1?tab=a&_rsc=x', '/devices/1?tab=a'],
    ['//other.example.com/', '/other.example.com/'],
    ...['/setup/more', '/_next/image', '/devices/icon.svg', '/_next/static/../../alarms', '/_next/static/%2e%2e/x'].map(
      (path) => [path, path],
    ),
  ])('%s needs a sign-in', async (path, next) => {
    const { status, headers } = await visit(path);
    const location = new URL(headers.location, app.origin);
    expect([status, location.pathname, location.searchParams.get('next')]).toEqual([302, '/sign-in', next]);
    expect((await visit(path, { cookie: viewer.cookie })).text).toBe(`page ${path}`);
  });
});
