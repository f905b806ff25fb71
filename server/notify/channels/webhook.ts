// Signed as the Standard Webhooks specification says, so that its libraries can verify a message.
import { createHmac } from 'node:crypto';
import type { Content } from '@/lib/notify/content';
import { type ChannelKind, DeliveryError } from '../channel';
import { describeStatus, retryAfterMsOf, sendHttp } from '../http';

const BASE64_PREFIX = 'whsec_';
const GONE = 410;

function sign(secret: string, signed: string): string {
  const key = secret.startsWith(BASE64_PREFIX) ? Buffer.from(secret.slice(BASE64_PREFIX.length), 'base64') : secret;
  return `v1,${createHmac('sha256', key).update(signed).digest('base64')}`;
}

function payloadOf(content: Content) {
  if (content.kind !== 'notice') return { ...content, kind: undefined };
  const { event, ...notice } = content.notice;
  return { event, notice };
}

export const webhook: ChannelKind<'webhook'> = {
  type: 'webhook',
  async send({ url, signingSecret }, { id, content, at, signal }) {
    const body = JSON.stringify(payloadOf(content));
    const timestamp = Math.floor(at / 1000);
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      ...(signingSecret && { 'webhook-signature': sign(signingSecret, `${id}.${timestamp}.${body}`) }),
    };
    const answer = await sendHttp({ url, headers, body, signal });
    if (answer.ok) return;
    // Even a 404 is retried: that is what a proxy says while the receiver behind it restarts.
    const retry = answer.status !== GONE;
    throw new DeliveryError(describeStatus(answer), { retry, retryAfterMs: retryAfterMsOf(answer, at) });
  },
};
