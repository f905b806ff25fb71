// Web Push: RFC 8030, encrypted as in RFC 8291, and signed with VAPID.
import { generateRequestDetails } from 'web-push';
import type { ChannelConfig } from '@/lib/api/channels';
import type { Content } from '@/lib/notify/content';
import { composeMessage, readingsLine } from '@/lib/notify/message';
import { cut } from '@/lib/notify/message-text';
import type { PushSubscription, User } from '../../db/generated/client';
import { isAllowedEndpoint } from '../../push/endpoints';
import { readableKeys } from '../../push/keys';
import { type ChannelKind, type Delivery, DeliveryError } from '../channel';
import { retryAfterMsOf, sendHttp } from '../http';
import { sendToEach } from './recipients';

/** A service must take 4,096 bytes, of which encryption uses 103. */
const PAYLOAD_BYTES = 3993;
const TTL_SECONDS = 24 * 3600;

/** The part that this user may see now. */
function visibleTo({ allSites, siteIds }: User, content: Content): Content | undefined {
  const sees = (siteId?: string) => allSites || (siteId !== undefined && siteIds.includes(siteId));
  if (content.kind === 'notice') {
    return content.notice.event === 'channel.test' || sees(content.notice.siteId) ? content : undefined;
  }
  const events = (content.kind === 'digest' ? content.events : [content]).filter(({ alarm }) => sees(alarm.siteId));
  return events.length > 1 ? { kind: 'digest', events } : events[0] && { ...events[0], kind: 'alarm' };
}

/** As public/push-worker.js reads it. */
function notificationOf(content: Content, deliveryId: string) {
  const message = composeMessage(content);
  const { subject, summary, details, path, severity } = message;
  const tag = content.kind === 'alarm' ? content.alarm.id : deliveryId;
  const rest = { title: subject, path, tag, urgent: severity !== null && severity !== 'warning' };
  const bytesOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value));
  const text = [summary, ...details, readingsLine(message)].filter(Boolean).join('\n');
  const body = cut(text, PAYLOAD_BYTES - bytesOf({ ...rest, body: '' }), (part) => bytesOf(part) - '""'.length);
  // Below high, a sleeping phone may hold a message back for hours.
  return { payload: JSON.stringify({ ...rest, body }), urgency: severity ? ('high' as const) : ('normal' as const) };
}

async function sendOne(config: ChannelConfig<'push'>, to: PushSubscription, content: Content, delivery: Delivery) {
  const { id, baseUrl, at, signal, db, vault } = delivery;
  const { endpoint, p256dh, auth } = to;
  const { host } = new URL(endpoint);
  const keys = (await readableKeys(db, vault)).find(({ publicKey }) => publicKey === to.publicKey);
  if (!keys) {
    const advice = 'Restore the secret key, or turn push on again in that browser.';
    throw new DeliveryError(`The push key cannot be read. ${advice}`, { retry: true });
  }
  const subject = config.contact ? `mailto:${config.contact}` : baseUrl.replace(/^http:/, 'https:');
  const { payload, urgency } = notificationOf(content, id);
  const options = { vapidDetails: { subject, ...keys }, TTL: TTL_SECONDS, urgency };
  const { headers, body } = generateRequestDetails({ endpoint, keys: { p256dh, auth } }, payload, options);

  const answer = await sendHttp({ url: endpoint, headers, body, signal });
  const { ok, status } = answer;
  if (ok) return true;
  if (status === 404 || status === 410) {
    await db.pushSubscription.deleteMany({ where: { id: to.id } });
    return false;
  }
  const hint = answer.text.includes('BadJwtToken') ? ' Give the channel a contact address at a public domain.' : '';
  throw new DeliveryError(`${host} answered with status ${status}.${hint}`, {
    retry: status >= 500 || status === 408 || status === 429,
    retryAfterMs: retryAfterMsOf(answer, at),
  });
}

export const push: ChannelKind<'push'> = {
  type: 'push',
  async send(config, delivery) {
    const { db } = delivery;
    await db.$executeRaw`DELETE FROM push_subscriptions WHERE user_id NOT IN (SELECT id FROM users)`;
    const subscriptions = await db.pushSubscription.findMany();
    const users = await db.user.findMany({ where: { id: { in: subscriptions.map(({ userId }) => userId) } } });
    const recipients = subscriptions.flatMap((to) => {
      const user = users.find(({ id }) => id === to.userId && (config.userIds?.includes(id) ?? true));
      const content = user && isAllowedEndpoint(to.endpoint, config.allowedHosts) && visibleTo(user, delivery.content);
      return content ? { key: to.id, who: user.name, send: () => sendOne(config, to, content, delivery) } : [];
    });
    await sendToEach(recipients, delivery);
    if (delivery.reached.size > 0) return;
    const advice = 'People turn it on from their Account page.';
    throw new DeliveryError(`Nobody who may see this has push turned on. ${advice}`, { retry: false });
  },
};
