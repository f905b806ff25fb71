import { once } from 'node:events';
import { connect } from 'node:net';
import { domainToASCII } from 'node:url';
import { createTransport } from 'nodemailer';
import type { NodemailerError } from 'nodemailer/lib/errors';
import type { ChannelConfig } from '@/lib/api/channels';
import { messageOf } from '@/lib/errors';
import { composeMessage } from '@/lib/notify/message';
import { mailHtml, mailText } from '@/lib/notify/message-mail';
import { type ChannelKind, type Delivery, DeliveryError } from '../channel';
import { resolveAllowed } from '../http';
import { combineFailures } from './recipients';

type Config = ChannelConfig<'mail'>;

/** Our own socket, so that it goes to an address that was checked, and ends when the attempt does. */
async function openSocket({ host, port }: Config, signal: AbortSignal) {
  const addresses = await resolveAllowed(host);
  const socket = connect({
    ...{ host, port, signal, autoSelectFamily: true },
    lookup: (_name, _options, found) => found(null, addresses),
  });
  await once(socket, 'connect').catch((error: unknown) => {
    const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    throw new DeliveryError(`${host}:${port} could not be reached (${cause}).`, { retry: true });
  });
  // Nodemailer hears of a failure through its own listeners, which it takes off this socket once TLS wraps it.
  return socket.on('error', () => undefined);
}

/** A 5xx is final for a recipient or a message. Of the sign-in, TLS or the sender, it is a setting to mend. */
function failureOf({ message, command, responseCode = 0 }: NodemailerError): DeliveryError {
  const isFinal = responseCode >= 500 && responseCode !== 530 && (command === 'RCPT TO' || command === 'DATA');
  const hint = /wrong version number|Greeting never/.test(message) ? ' Check that the security fits the port.' : '';
  return new DeliveryError(`${message.trim().replace(/\.$/, '')}.${hint}`, { retry: !isFinal });
}

const domainOf = (address: string) => domainToASCII(address.slice(address.lastIndexOf('@') + 1));

/** Nodemailer names a refused address as it sent it, which may be quoted, or with the domain in another form. */
const spellingOf = (address: string) => `${address.replace(/["\\]|@[^@]*$/g, '')}@${domainOf(address)}`;

function mailOf({ from }: Config, to: string[], { id, content, attachment, baseUrl }: Delivery) {
  const message = composeMessage(content);
  const link = baseUrl + message.path;
  const domain = domainOf(from) || 'gendeck.invalid';
  return {
    from: { name: 'GenDeck', address: from },
    to: to.map((address) => ({ name: '', address })),
    subject: message.subject,
    text: mailText(message, link),
    html: mailHtml(message, link),
    attachments: attachment ? [attachment] : [],
    // The same on a retry, so that a mailbox can drop the copy when only the server's answer was lost.
    messageId: `<${id}@${domain}>`,
    references: content.kind === 'alarm' ? `<alarm.${content.alarm.id}@${domain}>` : undefined,
    // Keeps out-of-office replies away.
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
}

export const mail: ChannelKind<'mail'> = {
  type: 'mail',
  async send(config, delivery) {
    const { host, port, security, user, password } = config;
    const { content, reached, signal } = delivery;
    const everyone = [...new Set((content.kind === 'notice' && content.notice.to) || config.to)];
    const waiting = everyone.filter((address) => !reached.has(address));
    if (waiting.length === 0) return;

    const connection = await openSocket(config, signal);
    const transport = createTransport({
      ...{ host, port, connection, greetingTimeout: 10_000 },
      ...{ secure: security === 'tls', requireTLS: security === 'starttls', ignoreTLS: security === 'none' },
      auth: user ? { user, pass: password ?? '' } : undefined,
    });
    const refusals = await transport
      .sendMail({ ...mailOf(config, everyone, delivery), envelope: { from: config.from, to: waiting } })
      .then(({ rejectedErrors = [] }) => {
        const refused = rejectedErrors.map(({ recipient = '' }) => spellingOf(recipient));
        for (const address of waiting) if (!refused.includes(spellingOf(address))) reached.add(address);
        return rejectedErrors;
      })
      .catch((error: NodemailerError) => {
        if (signal.aborted) throw new DeliveryError(`${host}:${port} did not answer in time.`, { retry: true });
        if (error.command === 'RCPT TO' && error.rejectedErrors) return error.rejectedErrors;
        throw failureOf(error);
      })
      .finally(() => connection.destroy());
    const failures = refusals.map((error) => ({ who: error.recipient ?? host, error: failureOf(error) }));
    if (failures.length > 0) throw combineFailures(failures, delivery);
  },
};
