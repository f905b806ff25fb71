// Twilio's Messages API.
import { z } from 'zod';
import type { ChannelConfig } from '@/lib/api/channels';
import { composeMessage, readingsLine } from '@/lib/notify/message';
import { cut, oneLine } from '@/lib/notify/message-text';
import { type ChannelKind, type Delivery, DeliveryError } from '../channel';
import { describeStatus, type HttpAnswer, retryAfterMsOf, sendHttp } from '../http';
import { sendToEach } from './recipients';

/** Twilio takes 1,600, but each segment is paid for. This is 4 segments, or 9 in another script. */
const LONGEST = 600;
const MESSAGING_SERVICE = /^MG[\da-f]{32}$/i;
/** An invalid number, one that replied STOP, one that cannot take SMS, and a body that is too long. */
const FINAL_CODES = [21211, 21610, 21614, 21617];

/** One character outside GSM-7 more than doubles the segments, so our own punctuation stays inside it. */
const inGsm = (text: string) =>
  text
    .replaceAll('…', '...')
    .replace(/[–—−]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/°(?=[CF])/g, '');

function bodyOf({ content, baseUrl }: Delivery): string {
  const message = composeMessage(content);
  const link = baseUrl + message.path;
  const text = [message.subject, message.summary, ...message.details, readingsLine(message)].filter(Boolean).join('\n');
  return `${inGsm(cut(text, LONGEST - link.length - 1, (part) => inGsm(part).length))}\n${link}`;
}

const replySchema = z.object({ sid: z.string(), code: z.number(), message: z.string() }).partial();

function replyOf({ text }: HttpAnswer) {
  try {
    return replySchema.parse(JSON.parse(text));
  } catch {
    return {};
  }
}

async function sendOne(config: ChannelConfig<'sms'>, to: string, body: string, { at, signal }: Delivery) {
  const { accountSid, authToken, from, baseUrl } = config;
  const sender = MESSAGING_SERVICE.test(from) ? 'MessagingServiceSid' : 'From';
  const answer = await sendHttp({
    url: `${baseUrl.replace(/\/+$/, '')}/2010-04-01/Accounts/${accountSid}/Messages.json`,
    headers: {
      authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString('base64')}`,
      'content-type': 'application/x-www-form-urlencoded',
    },
    body: new URLSearchParams({ To: to, [sender]: from, Body: body }).toString(),
    signal,
  });
  const { sid, code, message = '' } = replyOf(answer);
  if (answer.ok && sid) return true;
  if (answer.ok) throw new DeliveryError("The answer is not Twilio's. Check the address of the API.", { retry: true });
  throw new DeliveryError(code ? `Twilio error ${code}: ${cut(oneLine(message), 200)}` : describeStatus(answer), {
    retry: !FINAL_CODES.includes(code ?? 0),
    retryAfterMs: retryAfterMsOf(answer, at),
  });
}

export const sms: ChannelKind<'sms'> = {
  type: 'sms',
  send(config, delivery) {
    const body = bodyOf(delivery);
    const numbers = [...new Set(config.to)];
    return sendToEach(
      numbers.map((to) => ({ key: to, who: to, send: () => sendOne(config, to, body, delivery) })),
      delivery,
    );
  },
};
