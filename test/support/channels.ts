// What the tests of channels send, and a receiver for those that speak HTTP.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

export const alarmOf = (changes = {}) => ({
  ...{ id: randomUUID(), siteId: 'north', siteName: 'North clinic', deviceName: 'Generator 1' },
  ...{ timeZone: 'America/New_York', simulated: false, severity: 'shutdown', active: true },
  ...{ label: 'Low oil pressure', advice: 'Check the oil level.', raisedAt: '2026-03-08T07:00:09Z' },
  ...changes,
});

export const raiseOf = (changes = {}) => ({
  kind: 'alarm',
  event: 'alarm.raised',
  alarm: alarmOf(changes),
  readings: [{ label: 'Coolant', value: 84.30000001, unit: '°C' }],
});

export const deliveryOf = (content = raiseOf(), changes = {}) => ({
  ...{ id: randomUUID(), content, baseUrl: 'https://127.0.0.1:8443', at: Date.now() },
  ...{ reached: new Set(), signal: new AbortController().signal },
  ...changes,
});

/** `answer` gives the status, the body and any headers for a request. */
export async function startHttpReceiver(answer) {
  const receiver = { answer, requests: [], host: '', url: '' };
  const server = createServer(async (incoming, response) => {
    const request = { path: incoming.url, headers: incoming.headers, body: await buffer(incoming) };
    receiver.requests.push(request);
    const [status, body, headers] = receiver.answer(request);
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  receiver.host = `127.0.0.1:${server.address().port}`;
  receiver.url = `http://${receiver.host}`;
  return receiver;
}

export const smtpRefusal = (responseCode) => Object.assign(new Error('Not now'), { responseCode });

/** `refusals` holds an SMTP code for each address to refuse. */
export async function startMailbox(options = {}) {
  const mails = [];
  const refusals = {};
  const server = new SMTPServer({
    ...{ authOptional: true, disableReverseLookup: true, closeTimeout: 100 },
    // It warns of its built-in certificate unless STARTTLS is off.
    disabledCommands: ['STARTTLS'],
    onRcptTo: ({ address }, _session, done) => done(refusals[address] && smtpRefusal(refusals[address])),
    async onData(stream, { envelope, secure, user }, done) {
      const deliveredTo = envelope.rcptTo.map(({ address }) => address);
      mails.push({ ...(await simpleParser(stream)), deliveredTo, secure, user });
      done();
    },
    ...options,
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.server.address();
  const config = { host: '127.0.0.1', port, security: 'none', from: 'gendeck@example.com', to: ['a@example.com'] };
  return { mails, refusals, config };
}
