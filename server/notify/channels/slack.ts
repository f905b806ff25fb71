// Slack's incoming webhooks.
import { composeMessage, type Message } from '@/lib/notify/message';
import { cut } from '@/lib/notify/message-text';
import { type ChannelKind, DeliveryError } from '../channel';
import { describeStatus, retryAfterMsOf, sendHttp } from '../http';

const LIMITS = { header: 150, section: 3000, field: 2000, fields: 10, details: 40 };
/** Slack will never take this message. Its other refusals are of the address, which an administrator can mend. */
const FINAL_ERRORS = /^(invalid_(payload|blocks|blocks_format|attachments)|no_text|msg_blocks_too_long)$/;

/** Mentions and links are written in angle brackets. */
const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const fit = (text: string, limit: number) => escape(cut(text, limit, (part) => escape(part).length));

/** Slack has no escape for `*`, `_` or a bare address, so users' text goes only where no markup is read. */
const plain = (text: string, limit: number) => ({ type: 'plain_text', text: fit(text, limit), emoji: false });

const fieldSections = (facts: Message['facts']) =>
  Array.from({ length: Math.ceil(facts.length / LIMITS.fields) }, (_, index) => ({
    type: 'section',
    fields: facts
      .slice(index * LIMITS.fields, (index + 1) * LIMITS.fields)
      .map(({ label, text }) => plain(`${label}: ${text}`, LIMITS.field)),
  }));

function payloadOf({ subject, headline, summary, details, facts, readings }: Message, link: string) {
  const lines = [summary, ...details.slice(0, LIMITS.details)];
  return {
    // What a phone's notification shows.
    text: escape(subject),
    ...{ mrkdwn: false, parse: 'none', unfurl_links: false, unfurl_media: false },
    blocks: [
      { type: 'header', text: plain(headline, LIMITS.header) },
      ...lines.map((line) => ({ type: 'section', text: plain(line, LIMITS.section) })),
      ...[facts, readings].flatMap(fieldSections),
      { type: 'section', text: { type: 'mrkdwn', text: `<${escape(link)}|Open in GenDeck>`, verbatim: true } },
    ],
  };
}

export const slack: ChannelKind<'slack'> = {
  type: 'slack',
  async send({ url }, { content, baseUrl, at, signal }) {
    const message = composeMessage(content);
    const body = JSON.stringify(payloadOf(message, baseUrl + message.path));
    const answer = await sendHttp({ url, headers: { 'content-type': 'application/json' }, body, signal });
    const word = /^[a-z_]{2,50}$/.exec(answer.text.trim())?.[0];
    if (answer.ok && word === 'ok') return;
    if (answer.ok) throw new DeliveryError("The answer is not Slack's. Check the webhook's address.", { retry: true });
    throw new DeliveryError(word ? `Slack answered ${word} (status ${answer.status}).` : describeStatus(answer), {
      retry: !FINAL_ERRORS.test(word ?? ''),
      retryAfterMs: retryAfterMsOf(answer, at),
    });
  },
};
