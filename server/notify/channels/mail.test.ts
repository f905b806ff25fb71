import { expect, onTestFinished, test, vi } from 'vitest';
import { deliveryOf, raiseOf, smtpRefusal, startMailbox } from '@/test/support/channels';
import { mail } from './mail';

test("users' text stays text in the subject and in HTML", async () => {
  const { mails, config } = await startMailbox();
  const delivery = deliveryOf(raiseOf({ siteName: '<b>Αθήνα</b> & co', label: 'Oil\r\nBcc: b@example.com' }));
  await mail.send(config, delivery);
  const [{ subject, text, html, headers, deliveredTo }] = mails;
  expect(subject).toBe('Shutdown: Oil Bcc: b@example.com - Generator 1, <b>Αθήνα</b> & co');
  expect([headers.has('bcc'), deliveredTo]).toEqual([false, ['a@example.com']]);
  expect(text).toContain('Site: <b>Αθήνα</b> & co\nDevice: Generator 1\nCoolant: 84.3 °C');
  expect(html).not.toContain('<b>');
  expect(html).toContain(`href="https://127.0.0.1:8443/alarms/${delivery.content.alarm.id}"`);
});

test('a notice carries its attachment to its own recipients', async () => {
  const { mails, config } = await startMailbox();
  const attachment = { filename: 'Αθήνα.pdf', contentType: 'application/pdf', content: Buffer.from([0, 255, 10]) };
  const notice = { event: 'report.ready', subject: 'Report', text: 'Attached.', to: ['c@example.com'] };
  await mail.send(config, deliveryOf({ kind: 'notice', notice }, { attachment }));
  expect(mails).toMatchObject([{ deliveredTo: ['c@example.com'], attachments: [attachment] }]);
});

test('a retry goes only to those who were deferred, with the same Message-ID', async () => {
  const { mails, refusals, config } = await startMailbox();
  const several = { ...config, to: ['a@example.com', 'full@EXAMPLE.com', 'gone@example.com'] };
  Object.assign(refusals, { 'full@example.com': 452, 'gone@example.com': 550 });
  const delivery = deliveryOf();
  await expect(mail.send(several, delivery)).rejects.toMatchObject({ retry: true });
  await expect(mail.send(several, delivery)).rejects.toMatchObject({ retry: true });
  delete refusals['full@example.com'];
  const final = { retry: false, message: expect.stringMatching(/^gone@example.com: .*550.* 2 got it/) };
  await expect(mail.send(several, delivery)).rejects.toMatchObject(final);
  expect(mails.map(({ deliveredTo }) => deliveredTo)).toEqual([['a@example.com'], ['full@example.com']]);
  expect(mails.map(({ messageId }) => messageId)).toEqual(Array(2).fill(`<${delivery.id}@example.com>`));
});

test.each([
  [451, true],
  [554, false],
])('a message that is refused with %i: retry is %s', async (code, retry) => {
  const onData = (stream, _session, done) => stream.resume().on('end', () => done(smtpRefusal(code)));
  const { config } = await startMailbox({ onData });
  const delivery = deliveryOf();
  await expect(mail.send(config, delivery)).rejects.toMatchObject({ retry });
  expect(delivery.reached.size).toBe(0);
});

test.each(['tls', 'starttls'])('%s needs a trusted certificate, and a wrong password is retried', async (security) => {
  const { mails, config } = await startMailbox({
    secure: security === 'tls',
    disabledCommands: [],
    onAuth: ({ username, password }, _session, done) =>
      password === 'right' ? done(null, { user: username }) : done(smtpRefusal(535)),
  });
  const send = (password) => mail.send({ ...config, security, user: 'plant', password }, deliveryOf());
  await expect(send('right')).rejects.toMatchObject({ retry: true, message: expect.stringContaining('certificate') });

  // The receiver has only its built-in certificate.
  vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(send('wrong')).rejects.toMatchObject({ retry: true, message: expect.stringContaining('535') });
  await send('right');
  expect(mails).toMatchObject([{ secure: true, user: 'plant' }]);
});

test('STARTTLS never falls back to plain text', async () => {
  const { mails, config } = await startMailbox();
  await expect(mail.send({ ...config, security: 'starttls' }, deliveryOf())).rejects.toMatchObject({ retry: true });
  expect(mails).toEqual([]);
});

test('a server that goes silent is left when the attempt is aborted', async () => {
  const attempt = new AbortController();
  const { config } = await startMailbox({ onMailFrom: () => attempt.abort() });
  const sending = mail.send(config, deliveryOf(raiseOf(), { signal: attempt.signal }));
  await expect(sending).rejects.toMatchObject({ retry: true, message: expect.stringContaining('did not answer') });
});
