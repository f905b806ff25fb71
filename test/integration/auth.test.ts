import { afterEach, describe, expect, test } from 'vitest';
import { startTestParts } from '../support/parts';
import { callerOf, cookieOf } from '../support/test-server';

const PASSWORD = 'correct horse battery';
const running = [];
afterEach(() => Promise.all(running.splice(0).map((app) => app.stop())));

async function start(settings = {}) {
  const app = await startTestParts(undefined, { settings });
  running.push(app);
  const stranger = callerOf(app.origin);
  const signIn = (credentials = {}, headers = {}) =>
    stranger.api('POST', '/session', { email: app.admin.email, password: app.admin.password, ...credentials }, headers);
  const statusWith = async (headers) => (await stranger.api('GET', '/me', undefined, headers)).status;
  return { app, stranger, signIn, statusWith };
}

describe('set-up', () => {
  test('the link makes one administrator, also when it is used twice at once', async () => {
    const { app, stranger } = await start({ admin: undefined });
    const token = new URL(app.setupPath, app.origin).searchParams.get('token');
    const setUp = (email, given = token) =>
      stranger.api('POST', '/setup', { token: given, name: 'A', email, password: PASSWORD });
    expect((await fetch(app.origin, { redirect: 'manual' })).headers.get('location')).toBe('/setup');
    expect((await setUp('a@example.com', 'guess')).body.error.code).toBe('wrong_setup_token');
    expect(await stranger.ok('GET', '/setup')).toEqual({ needed: true, demo: false });

    const answers = await Promise.all([setUp('A@example.com'), setUp('B@example.com')]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect(await app.db.user.count()).toBe(1);
    const cookie = cookieOf(answers.find(({ status }) => status === 201));
    expect(await stranger.ok('GET', '/me', undefined, { cookie })).toMatchObject({ role: 'admin' });

    await app.restart();
    expect(app.setupPath).toBeNull();
    expect((await setUp('c@example.com')).body.error.code).toBe('already_set_up');
    expect((await stranger.api('GET', '/me', undefined, { cookie })).status).toBe(200);
  });

  test('the token from the settings is stored hashed, survives a restart, and is replaced by a new one', async () => {
    const { app, statusWith } = await start();
    const bearer = (token) => ({ authorization: `Bearer ${token}` });
    const first = app.token;
    const second = 'x'.repeat(40);
    const stored = await Promise.all([app.db.apiToken.findMany(), app.db.account.findMany()]);
    expect(JSON.stringify(stored)).not.toMatch(new RegExp(`${first}|${app.admin.password}`));

    await app.restart();
    expect(await statusWith(bearer(first))).toBe(200);
    await app.restart({ admin: { ...app.admin, token: second } });
    expect([await statusWith(bearer(first)), await statusWith(bearer(second))]).toEqual([401, 200]);
    await app.restart({ admin: undefined });
    expect(await statusWith(bearer(second))).toBe(200);
    await app.restart({ admin: { ...app.admin, email: 'other@example.com' } });
    expect([await statusWith(bearer(first)), await app.db.user.count()]).toEqual([401, 1]);
  });
});

describe('sessions', () => {
  test('a sign-in lasts until the sign-out', async () => {
    const { stranger, signIn, statusWith } = await start();
    const answer = await signIn({ email: 'Admin@Example.com' });
    expect(answer.body).toMatchObject({
      email: 'admin@example.com',
      permissions: ['view', 'operate', 'administer', 'manage'],
    });
    expect(answer.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax$/);
    const cookie = cookieOf(answer);
    expect(await statusWith({ cookie })).toBe(200);
    expect(await statusWith({ cookie, authorization: 'Basic cHJveHk6cHJveHk=' })).toBe(200);
    expect(await statusWith({ cookie, authorization: 'Bearer wrong' })).toBe(401);
    expect(await statusWith({ cookie: cookie.replace('=', '=x') })).toBe(401);

    expect((await stranger.api('DELETE', '/session', undefined, { cookie })).status).toBe(204);
    expect(await statusWith({ cookie })).toBe(401);
  });

  test('a session in use is renewed, and an expired one is refused', async () => {
    const { app, stranger, signIn, statusWith } = await start();
    const cookie = cookieOf(await signIn());
    await app.db.session.updateMany({ data: { expiresAt: new Date(Date.now() + 3_600_000) } });
    expect((await stranger.api('GET', '/me', undefined, { cookie })).headers.get('set-cookie')).toContain(
      'Max-Age=2592000',
    );
    await app.db.session.updateMany({ data: { expiresAt: new Date(Date.now() - 1000) } });
    expect(await statusWith({ cookie })).toBe(401);
  });

  test('two installations on one host keep separate cookies', async () => {
    const [one, two] = await Promise.all([start(), start()]);
    const cookies = [cookieOf(await one.signIn()), cookieOf(await two.signIn())];
    expect(cookies[0].split('=')[0]).not.toBe(cookies[1].split('=')[0]);
    const both = { cookie: cookies.join('; ') };
    expect([await one.statusWith(both), await two.statusWith(both)]).toEqual([200, 200]);
  });

  test('the cookie is Secure at an HTTPS public URL, and still works on plain loopback', async () => {
    const { app, signIn } = await start({ publicUrl: 'https://power.example.com' });
    expect((await signIn({}, { origin: 'https://power.example.com' })).headers.get('set-cookie')).toMatch(/; Secure$/);
    expect((await signIn({}, { origin: app.origin })).headers.get('set-cookie')).toMatch(/SameSite=Lax$/);
    expect((await app.api('GET', '/me')).headers.get('strict-transport-security')).toBe('max-age=31536000');
  });

  test('each page has a nonce of its own, and no other inline script may run', async () => {
    const { app } = await start();
    const scriptRule = async () =>
      /script-src[^;]*/.exec((await fetch(`${app.origin}/sign-in`)).headers.get('content-security-policy'))[0];
    const rule = await scriptRule();
    expect(rule).toMatch(/^script-src 'self' 'nonce-[^']{24}'$/);
    expect(await scriptRule()).not.toBe(rule);
  });

  test('wrong guesses look alike, and too many shut out only their address, for a while', async () => {
    const { app, signIn } = await start({ publicUrl: 'https://power.example.com' });
    const wrong = await Promise.all([signIn({ email: 'nobody@example.com' }), signIn({ email: 'no address' })]);
    const guesses = await Promise.all(Array.from({ length: 12 }, () => signIn({ password: 'wrong' })));
    expect(guesses.filter(({ status }) => status === 429)).toHaveLength(2);
    for (const { body } of wrong) expect(body).toEqual(guesses.find(({ status }) => status === 401).body);

    const refused = await signIn();
    expect(refused.body.error.code).toBe('too_many_attempts');
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(200);
    expect((await signIn({}, { 'x-forwarded-for': '127.0.0.2' })).status).toBe(200);
    app.clock.aheadMs = 5 * 60_000;
    expect((await signIn()).status).toBe(200);
  });
});

describe('a flood of guesses', () => {
  const from = (host) => ({ 'x-forwarded-for': `127.0.1.${host}` });

  test('shuts an account only to new addresses, for a while, and leaves a bounded record', async () => {
    const { app, signIn } = await start({ trustedProxies: ['127.0.0.1'] });
    await signIn({}, from(200));
    await Promise.all(Array.from({ length: 30 }, (_, host) => signIn({ password: 'wrong' }, from(host))));
    expect([(await signIn({}, from(201))).status, (await signIn({}, from(200))).status]).toEqual([429, 200]);
    app.clock.aheadMs = 5 * 60_000;
    expect((await signIn({}, from(201))).status).toBe(200);

    await Promise.all(
      Array.from({ length: 45 }, (_, index) => signIn({ email: `my password ${index}` }, from(100 + (index % 4)))),
    );
    const failures = await app.db.auditEntry.findMany({ where: { outcome: 'refused' } });
    expect(failures).toHaveLength(60);
    expect(new Set(failures.map(({ subject }) => subject))).toEqual(new Set([app.admin.email, 'Unknown account']));
    expect(JSON.stringify(failures)).not.toContain('my password');
  });
});

describe('users', () => {
  test('a mail address is taken in any letter case, and a list holds no secret', async () => {
    const { app } = await start();
    const input = { name: 'B', email: 'ADMIN@example.com', password: PASSWORD, role: 'viewer' };
    expect((await app.api('POST', '/users', input)).body.error).toMatchObject({ code: 'email_taken', field: 'email' });
    const { items } = await app.ok('GET', '/users');
    expect(items.map(Object.keys)).toEqual([['id', 'name', 'email', 'role', 'siteIds', 'totpEnabled', 'createdAt']]);
  });

  test("a removed user's cookie and token stop at once", async () => {
    const { app } = await start();
    const [viewer, other] = [await app.signIn('viewer'), await app.signIn('admin')];
    await other.ok('DELETE', `/users/${viewer.user.id}`);
    await other.ok('DELETE', `/users/${(await app.ok('GET', '/me')).id}`);
    expect([(await viewer.api('GET', '/me')).status, (await app.api('GET', '/users')).status]).toEqual([401, 401]);
    expect((await other.api('DELETE', `/users/${viewer.user.id}`)).status).toBe(404);
    expect((await other.api('DELETE', `/users/${other.user.id}`)).body.error.code).toBe('last_administrator');
  });

  test('the last administrator of all sites cannot step down', async () => {
    const { app } = await start();
    await app.signIn('admin', { siteIds: [] });
    const path = `/users/${(await app.ok('GET', '/me')).id}`;
    for (const patch of [{ role: 'operator' }, { siteIds: [] }]) {
      expect((await app.api('PATCH', path, patch)).body.error.code).toBe('last_administrator');
    }
    expect(await app.ok('GET', '/me')).toMatchObject({ role: 'admin', siteIds: null });
  });

  test('two administrators cannot remove each other at once', async () => {
    const { app } = await start();
    const [me, other] = [await app.ok('GET', '/me'), await app.signIn('admin')];
    await Promise.all([app.api('DELETE', `/users/${other.user.id}`), other.api('DELETE', `/users/${me.id}`)]);
    expect(await app.db.user.count({ where: { role: 'admin' } })).toBe(1);
  });
});
