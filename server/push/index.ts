import { ECDH } from 'node:crypto';
import type { ChannelConfig } from '@/lib/api/channels';
import { pushStatusSchema, type Subscription, subscriptionParams, subscriptionSchema } from '@/lib/api/push';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Principal } from '../auth/principal';
import { digestOf } from '../auth/secrets';
import type { Capability, Context } from '../context';
import { route } from '../http/route';
import { createVault } from '../notify/vault';
import type { Settings } from '../settings';
import { isAllowedEndpoint } from './endpoints';
import { currentPublicKey, readableKeys } from './keys';

const MOST_BROWSERS = 20;
const OWN = { permission: 'view', sessionOnly: true } as const;

function requireCurvePoint(p256dh: string) {
  try {
    ECDH.convertKey(p256dh, 'prime256v1', 'base64url');
  } catch {
    throw new GenDeckError('invalid_input', 'keys.p256dh is not a P-256 public key.', { field: 'keys.p256dh' });
  }
}

/** The browsers in which people take push messages. The push channel sends to them. */
export function startPush({ db }: Context, settings: Settings): Capability {
  const vault = createVault(settings);

  async function channelsFor({ userId }: Principal) {
    const channels = await db.channel.findMany({ where: { type: 'push', enabled: true } });
    const configs = channels.map(({ config }) => config as ChannelConfig<'push'>);
    return configs.filter(({ userIds }) => userIds?.includes(userId) ?? true);
  }

  async function statusOf(principal: Principal) {
    const publicKey = await currentPublicKey(db, vault);
    const usable = (await readableKeys(db, vault)).map((keys) => keys.publicKey);
    const own = await db.pushSubscription.findMany({ where: { userId: principal.userId, publicKey: { in: usable } } });
    const hasChannel = (await channelsFor(principal)).length > 0;
    return { publicKey, hasChannel, subscriptionIds: own.map(({ id }) => id) };
  }

  async function subscribe(principal: Principal, { endpoint, keys }: Subscription) {
    const { userId } = principal;
    const { origin } = new URL(endpoint);
    const allowedHosts = (await channelsFor(principal)).flatMap((config) => config.allowedHosts);
    if (!isAllowedEndpoint(endpoint, allowedHosts)) {
      const advice = 'An administrator can allow its host in the push channel.';
      const message = `This browser's push service (${origin}) is not a known one. ${advice}`;
      throw new GenDeckError('unknown_push_service', message, { field: 'endpoint' });
    }
    requireCurvePoint(keys.p256dh);
    const id = digestOf(endpoint);
    const data = { userId, endpoint, ...keys, publicKey: await currentPublicKey(db, vault) };
    await db.$transaction(async (tx) => {
      await tx.pushSubscription.upsert({ where: { id }, create: { id, ...data }, update: data });
      if ((await tx.pushSubscription.count({ where: { userId, publicKey: data.publicKey } })) > MOST_BROWSERS) {
        const message = `Push is on in ${MOST_BROWSERS} of your browsers, which is the most. Turn it off there first.`;
        throw new GenDeckError('too_many_subscriptions', message, { status: 409 });
      }
      await recordAudit(tx, principal, { action: 'push.subscribe', subject: principal.name, details: { origin } });
    });
  }

  const unsubscribe = (principal: Principal, id: string) =>
    db.$transaction(async (tx) => {
      const { count } = await tx.pushSubscription.deleteMany({ where: { id, userId: principal.userId } });
      if (count > 0) await recordAudit(tx, principal, { action: 'push.unsubscribe', subject: principal.name });
    });

  const path = '/me/push/subscriptions';
  return {
    routes: [
      route(
        { ...OWN, method: 'GET', path: '/me/push', summary: 'Get your push set-up', response: pushStatusSchema },
        ({ principal }) => statusOf(principal),
      ),
      route(
        { ...OWN, method: 'POST', path, summary: 'Turn push on in a browser', body: subscriptionSchema },
        ({ principal, body }) => subscribe(principal, body),
      ),
      route(
        {
          ...OWN,
          method: 'DELETE',
          path: `${path}/{id}`,
          summary: 'Turn push off in a browser',
          params: subscriptionParams,
        },
        ({ principal, params }) => unsubscribe(principal, params.id),
      ),
    ],
  };
}
