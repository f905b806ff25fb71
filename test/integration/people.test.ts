import { randomUUID } from 'node:crypto';
import { TOTP } from 'otpauth';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PERMISSIONS } from '@/lib/api/permissions';
import { startTestFleet } from '../support/fleet';
import { callerOf, cookieOf } from '../support/test-server';

const NEW_PASSWORD = 'correct horse battery';
const DAY_MS = 86_400_000;

let app, stranger, admin, password;
beforeAll(async () => {
  app = await startTestFleet();
  stranger = callerOf(app.origin);
  admin = await app.signIn('admin');
  password = app.admin.password;
});
afterAll(() => app.stop());

const now = () => Date.now() + app.clock.aheadMs;
const tokenIn = ({ url }) => new URL(url).searchParams.get('token');
const codeOf = async (call) => (await call).body?.error?.code;
const statusOf = async (caller) => (await caller.api('GET', '/me')).status;
const signIn = ({ user }, more) => stranger.api('POST', '/session', { email: user.email, password, ...more });
const statusesOf = async (calls) => (await Promise.all(calls)).map(({ status }) => status).sort();
const actionsOn = async (subject) =>
  (
    await app.db.auditEntry.findMany({ where: { subject, action: { not: 'session.signIn' } }, orderBy: { id: 'asc' } })
  ).map(({ action }) => action);

describe('sites', () => {
  test('deleting a user’s last site leaves them with none', async () => {
    const [site] = [await app.addSite(), await app.addSite()];
    const limited = await app.signIn('admin', { siteIds: [site.id, site.id.toUpperCase()] });
    expect((await limited.ok('GET', '/sites')).items).toEqual([site]);
    await app.ok('DELETE', `/sites/${site.id}`);
    expect(await limited.ok('GET', '/me')).toMatchObject({
      siteIds: [],
      permissions: ['view', 'operate', 'administer'],
    });
    expect((await limited.ok('GET', '/sites')).items).toEqual([]);

    const path = `/users/${limited.user.id}`;
    expect(await app.ok('PATCH', path, { name: 'Renamed' })).toMatchObject({ siteIds: [] });
    expect((await app.api('PATCH', path, { siteIds: [randomUUID()] })).body.error.field).toBe('siteIds');
    expect(await actionsOn(limited.user.email)).toEqual(['user.create', 'user.update']);
  });
});

describe('links', () => {
  const invite = (email, by = admin) => by.ok('POST', '/invitations', { email, role: 'operator', siteIds: [] });
  const accept = (link) => stranger.api('POST', '/invitations/accept', { token: tokenIn(link), name: 'New', password });

  test('an invitation is stored hashed, and makes one user with its access', async () => {
    const link = await invite('New@example.com');
    expect(JSON.stringify(await app.db.invitation.findMany())).not.toContain(tokenIn(link));
    const answers = await Promise.all([accept(link), accept(link)]);
    expect(await statusesOf(answers)).toEqual([201, 404]);
    const cookie = cookieOf(answers.find(({ status }) => status === 201));
    expect(await stranger.ok('GET', '/me', undefined, { cookie })).toMatchObject({ role: 'operator', siteIds: [] });
    expect(await actionsOn('new@example.com')).toEqual(['user.invite', 'user.acceptInvitation']);
    await expect(invite('new@example.com')).rejects.toThrow('email_taken');
  });

  test('a link ends when it is replaced, withdrawn or too old, or its issuer steps down', async () => {
    const [issuer, viewer] = [await app.signIn('admin'), await app.signIn('viewer')];
    const resetLinkBy = (by) => by.ok('POST', `/users/${viewer.user.id}/reset-link`);
    const reset = (link) => stranger.api('POST', '/password-resets', { token: tokenIn(link), password });
    const [replaced, old] = [await invite('a@example.com'), await invite('a@example.com')];
    const [withdrawn, orphan] = [await invite('b@example.com'), await invite('c@example.com', issuer)];
    const orphanReset = await resetLinkBy(issuer);
    await admin.ok('DELETE', `/invitations/${withdrawn.id}`);
    await admin.ok('PATCH', `/users/${issuer.user.id}`, { siteIds: [] });
    expect(await statusesOf([...[replaced, withdrawn, orphan].map(accept), reset(orphanReset)])).toEqual([
      404, 404, 404, 404,
    ]);

    const oldReset = await resetLinkBy(admin);
    app.clock.aheadMs += 7 * DAY_MS;
    expect([await codeOf(accept(old)), await codeOf(reset(oldReset))]).toEqual(['link_not_valid', 'link_not_valid']);
  });

  test('a reset link works once, and ends every session', async () => {
    const viewer = await app.signIn('viewer');
    const token = tokenIn(await admin.ok('POST', `/users/${viewer.user.id}/reset-link`));
    const reset = () => stranger.api('POST', '/password-resets', { token, password: NEW_PASSWORD });
    expect(await statusesOf([reset(), reset()])).toEqual([204, 404]);
    expect(await statusOf(viewer)).toBe(401);
    expect([(await signIn(viewer)).status, (await signIn(viewer, { password: NEW_PASSWORD })).status]).toEqual([
      401, 200,
    ]);
    expect(await actionsOn(viewer.user.email)).toEqual(['user.create', 'user.createResetLink', 'user.resetPassword']);
    expect(await codeOf(admin.api('POST', `/users/${admin.user.id}/reset-link`))).toBe('own_account');
  });
});

test('a change of password needs the old one, and ends the other sessions', async () => {
  const viewer = await app.signIn('viewer');
  const elsewhere = callerOf(app.origin, { cookie: cookieOf(await signIn(viewer)) });
  const change = (given) => viewer.api('PUT', '/me/password', { password: given, newPassword: NEW_PASSWORD });
  expect(await codeOf(change('wrong'))).toBe('wrong_password');
  expect(await statusOf(elsewhere)).toBe(200);
  expect((await change(password)).status).toBe(204);
  expect([await statusOf(viewer), await statusOf(elsewhere)]).toEqual([200, 401]);
  expect((await signIn(viewer, { password: NEW_PASSWORD })).status).toBe(200);
  await viewer.ok('DELETE', '/session');
  expect(await actionsOn(viewer.user.email)).toEqual(['user.create', 'user.changePassword', 'session.signOut']);
});

describe('the second factor', () => {
  async function enrolled() {
    const viewer = await app.signIn('viewer');
    const { secret } = await viewer.ok('POST', '/me/totp', { password });
    const appCode = () => new TOTP({ secret }).generate({ timestamp: now() });
    const firstCode = appCode();
    return { ...viewer, appCode, firstCode, ...(await viewer.ok('POST', '/me/totp/enable', { code: firstCode })) };
  }

  test('no code works twice, even at once', async () => {
    const viewer = await enrolled();
    const asked = await signIn(viewer);
    expect([asked.body.error.code, cookieOf(asked)]).toEqual(['code_required', '']);
    expect(await codeOf(signIn(viewer, { code: viewer.firstCode }))).toBe('wrong_code');
    app.clock.aheadMs += 30_000;
    for (const code of [viewer.appCode(), viewer.recoveryCodes[0].toUpperCase()]) {
      expect(await statusesOf([signIn(viewer, { code }), signIn(viewer, { code })])).toEqual([200, 401]);
    }
    expect(await app.db.session.count({ where: { userId: viewer.user.id } })).toBe(3);
    expect(await viewer.ok('GET', '/me/totp')).toEqual({ enabled: true, recoveryCodesLeft: 9 });
    expect(await codeOf(viewer.api('POST', '/me/totp', { password }))).toBe('totp_enabled');

    const { recoveryCodes } = await viewer.ok('POST', '/me/totp/recovery-codes', {
      password,
      code: viewer.recoveryCodes[1],
    });
    expect(await codeOf(viewer.api('POST', '/me/totp/disable', { password, code: viewer.recoveryCodes[2] }))).toBe(
      'wrong_code',
    );
    await viewer.ok('POST', '/me/totp/disable', { password, code: recoveryCodes[0] });
    expect(await actionsOn(viewer.user.email)).toEqual([
      'user.create',
      'user.enableTotp',
      'user.replaceRecoveryCodes',
      'user.disableTotp',
    ]);
  });

  test('guesses are limited, and an administrator can turn it off', async () => {
    const viewer = await enrolled();
    expect(await statusesOf(Array.from({ length: 6 }, () => signIn(viewer, { code: '１２３４５６' })))).toEqual([
      401, 401, 401, 401, 401, 429,
    ]);
    expect(await codeOf(signIn(viewer, { code: viewer.recoveryCodes[0] }))).toBe('too_many_attempts');
    await admin.ok('DELETE', `/users/${viewer.user.id}/totp`);
    expect((await signIn(viewer)).body.totpEnabled).toBe(false);
  });
});

describe('tokens', () => {
  async function mint(owner, scope) {
    const made = await owner.ok('POST', '/tokens', { name: randomUUID(), permissions: ['view'], ...scope });
    return { ...made, ...callerOf(app.origin, { authorization: `Bearer ${made.token}` }) };
  }

  test('a token never has more than its owner has now', async () => {
    const [first, second, third] = [await app.addSite(), await app.addSite(), await app.addSite()];
    const owner = await app.signIn('operator', { siteIds: [first.id, second.id] });
    await expect(mint(owner, { permissions: ['view', 'administer'] })).rejects.toThrow('not_allowed');
    await expect(mint(owner, { siteIds: [third.id] })).rejects.toThrow('siteIds');
    await expect(mint(admin, { permissions: ['view', 'manage'] })).rejects.toThrow('every other permission');
    await expect(mint(admin, { permissions: PERMISSIONS, siteIds: [first.id] })).rejects.toThrow('all sites');

    const [narrow, wide] = [
      await mint(owner, { siteIds: [first.id] }),
      await mint(owner, { permissions: ['view', 'operate'] }),
    ];
    expect(await narrow.ok('GET', '/me')).toMatchObject({ permissions: ['view'], siteIds: [first.id] });
    expect((await wide.ok('GET', '/me')).permissions).toEqual(['view', 'operate']);
    await app.ok('PATCH', `/users/${owner.user.id}`, { role: 'viewer', siteIds: [second.id] });
    expect((await narrow.ok('GET', '/me')).siteIds).toEqual([]);
    expect(await wide.ok('GET', '/me')).toMatchObject({ permissions: ['view'], siteIds: [second.id] });
  });

  test('a token is shown once, notes its use, expires and is revoked', async () => {
    const [owner, other] = [await app.signIn('viewer'), await app.signIn('operator')];
    await expect(mint(owner, { expiresAt: new Date(now() - 1).toISOString() })).rejects.toThrow('future');
    const [brief, lasting] = [
      await mint(owner, { expiresAt: new Date(now() + DAY_MS).toISOString() }),
      await mint(owner),
    ];
    expect(await statusOf(brief)).toBe(200);
    const { items } = await owner.ok('GET', '/tokens');
    expect(items.map(({ lastUsedAt }) => lastUsedAt)).toEqual([expect.any(String), null]);
    expect(JSON.stringify([items, await app.db.apiToken.findMany(), await app.db.auditEntry.findMany()])).not.toContain(
      brief.token,
    );

    app.clock.aheadMs += DAY_MS;
    expect((await other.api('DELETE', `/tokens/${lasting.id}`)).status).toBe(404);
    expect([await statusOf(brief), await statusOf(lasting)]).toEqual([401, 200]);
    await admin.ok('DELETE', `/tokens/${lasting.id}`);
    expect(await statusOf(lasting)).toBe(401);
    expect(await actionsOn(lasting.name)).toEqual(['token.create', 'token.revoke']);
  });
});
