import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, randomUUID, verify } from 'node:crypto';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { push } from '@/server/notify/channels/push';
import { createVault } from '@/server/notify/vault';
import { startPush } from '@/server/push';
import { deliveryOf, raiseOf, startHttpReceiver } from '../support/channels';
import { startTestParts } from '../support/parts';

const secretKey = randomBytes(32).toString('hex');
let app, service, config;

beforeEach(async () => {
  app = await startTestParts(async (context, _auth, { settings }) => [startPush(context, settings)], {
    settings: { secretKey },
  });
  service = await startHttpReceiver(() => [201]);
  config = { userIds: null, allowedHosts: [service.host], contact: 'plant@example.com' };
  await app.db.channel.create({
    data: { type: 'push', name: 'Push', enabled: true, routing: {}, secrets: {}, config },
  });
});
afterEach(() => app.stop());

const deliveryHere = (content) => deliveryOf(content, { db: app.db, vault: createVault({ dataDir: '', secretKey }) });

/** A browser's side of RFC 8291. */
function createBrowser() {
  const ecdh = createECDH('prime256v1');
  const [publicKey, auth, path] = [ecdh.generateKeys(), randomBytes(16), `/${randomUUID()}`];
  const derive = (secret, salt, info, length) => Buffer.from(hkdfSync('sha256', secret, salt, info, length));
  function decrypt({ body }) {
    const [salt, senderKey] = [body.subarray(0, 16), body.subarray(21, 86)];
    const info = Buffer.concat([Buffer.from('WebPush: info\0'), publicKey, senderKey]);
    const secret = derive(ecdh.computeSecret(senderKey), auth, info, 32);
    const key = derive(secret, salt, 'Content-Encoding: aes128gcm\0', 16);
    const decipher = createDecipheriv('aes-128-gcm', key, derive(secret, salt, 'Content-Encoding: nonce\0', 12));
    decipher.setAuthTag(body.subarray(-16));
    const padded = Buffer.concat([decipher.update(body.subarray(86, -16)), decipher.final()]);
    return JSON.parse(padded.subarray(0, padded.lastIndexOf(2)).toString());
  }
  const keys = { p256dh: publicKey.toString('base64url'), auth: auth.toString('base64url') };
  return {
    path,
    subscription: { endpoint: service.url + path, expirationTime: null, keys },
    received: () => service.requests.filter((request) => request.path === path).map(decrypt),
  };
}

async function subscribed(user) {
  const browser = createBrowser();
  await user.ok('POST', '/me/push/subscriptions', browser.subscription);
  return browser;
}

test('a message is encrypted for the browser and signed with a key that outlives a restart', async () => {
  const user = await app.signIn('viewer');
  const { publicKey } = await user.ok('GET', '/me/push');
  const browser = await subscribed(user);
  await app.restart();
  expect(await user.ok('GET', '/me/push')).toMatchObject({ publicKey, hasChannel: true });

  await push.send(config, deliveryHere(raiseOf({ id: 'a1' })));
  const title = 'Shutdown: Low oil pressure - Generator 1, North clinic';
  expect(browser.received()).toMatchObject([{ title, path: '/alarms/a1', tag: 'a1', urgent: true }]);
  const [{ headers }] = service.requests;
  expect(headers).toMatchObject({ ttl: '86400', urgency: 'high', 'content-encoding': 'aes128gcm' });

  const [, head, claims, signature] = /t=(.+)\.(.+)\.(.+),/.exec(headers.authorization);
  const point = Buffer.from(publicKey, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString('base64url'));
  const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const signed = Buffer.from(`${head}.${claims}`);
  expect(verify('sha256', signed, { key, dsaEncoding: 'ieee-p1363' }, Buffer.from(signature, 'base64url'))).toBe(true);
  expect(JSON.parse(Buffer.from(claims, 'base64url'))).toMatchObject({
    aud: service.url,
    sub: 'mailto:plant@example.com',
  });
});

test('each person gets only the sites that they see at the time, within the size limit', async () => {
  const site = await app.db.site.create({ data: { name: 'Own', timeZone: 'UTC' } });
  const limited = await app.signIn('viewer', { siteIds: [site.id] });
  const [own, all] = [await subscribed(limited), await subscribed(await app.signIn('viewer'))];
  const long = '発"'.repeat(100);
  const others = Array.from({ length: 30 }, () => raiseOf({ label: long, deviceName: long, siteName: long }));
  await push.send(config, deliveryHere({ kind: 'digest', events: [...others, raiseOf({ siteId: site.id })] }));
  expect(own.received()).toMatchObject([{ title: expect.stringMatching(/^Shutdown: Low oil/) }]);
  expect(all.received()).toMatchObject([{ title: '31 alarms, 31 still active - 2 sites' }]);
  expect(Math.max(...service.requests.map(({ body }) => body.length))).toSatisfy((size) => size > 4000 && size <= 4096);

  await app.ok('PATCH', `/users/${limited.user.id}`, { siteIds: [] });
  await push.send(config, deliveryHere(raiseOf({ siteId: site.id })));
  expect([own.received().length, all.received().length]).toEqual([1, 2]);
  const nobody = push.send({ ...config, userIds: [limited.user.id] }, deliveryHere(raiseOf()));
  await expect(nobody).rejects.toMatchObject({ retry: false, message: expect.stringContaining('Nobody') });

  await app.ok('DELETE', `/users/${limited.user.id}`);
  await push.send(config, deliveryHere(raiseOf()));
  expect(await app.db.pushSubscription.count()).toBe(1);
});

test('a subscription that is gone is dropped, and a retry reaches only the one that was busy', async () => {
  const user = await app.signIn('viewer');
  const browsers = [await subscribed(user), await subscribed(user), await subscribed(user)];
  const answers = { [browsers[0].path]: [410], [browsers[1].path]: [429, '', { 'retry-after': '5' }] };
  service.answer = ({ path }) => answers[path] ?? [201];
  const delivery = deliveryHere(raiseOf());
  await expect(push.send(config, delivery)).rejects.toMatchObject({ retry: true, retryAfterMs: 5000 });
  service.answer = () => [201];
  await push.send(config, delivery);
  expect(browsers.map((browser) => browser.received().length)).toEqual([1, 2, 1]);
  expect((await user.ok('GET', '/me/push')).subscriptionIds).toHaveLength(2);
});

test('a host must be allowed, at subscription and at each message, and people remove only their own', async () => {
  const [user, other] = [await app.signIn('viewer'), await app.signIn('admin')];
  const { subscription } = await subscribed(user);
  const unlisted = await startHttpReceiver(() => [201]);
  const refusalOf = async (changes) =>
    (await user.api('POST', '/me/push/subscriptions', { ...subscription, ...changes })).body.error;
  expect(await refusalOf({ endpoint: unlisted.url })).toMatchObject({ code: 'unknown_push_service' });
  const keys = { ...subscription.keys, p256dh: 'B'.repeat(87) };
  expect(await refusalOf({ keys })).toMatchObject({ field: 'keys.p256dh' });
  await expect(push.send({ ...config, allowedHosts: [] }, deliveryHere(raiseOf()))).rejects.toThrow('Nobody');
  expect(service.requests).toEqual([]);

  const [id] = (await user.ok('GET', '/me/push')).subscriptionIds;
  await other.ok('DELETE', `/me/push/subscriptions/${id}`);
  expect(await app.db.pushSubscription.count()).toBe(1);
  await user.ok('DELETE', `/me/push/subscriptions/${id}`);
  expect(await app.db.pushSubscription.count()).toBe(0);
});

test('push shows as off while the secret key is lost, and works again once it is restored', async () => {
  const user = await app.signIn('viewer');
  await subscribed(user);
  const before = await user.ok('GET', '/me/push');
  await app.restart({ secretKey: randomBytes(32).toString('hex') });
  const lost = await user.ok('GET', '/me/push');
  expect([lost.subscriptionIds, lost.publicKey === before.publicKey]).toEqual([[], false]);
  await app.restart({ secretKey });
  expect(await user.ok('GET', '/me/push')).toEqual(before);
});
