import { expect, test } from 'vitest';
import { startWebhookReceiver } from '@/test/support/webhook-receiver';
import { withoutSecrets } from './attempt';
import { resolveAllowed, retryAfterMsOf, sendHttp } from './http';

test('a name is refused if any of its addresses is, before anything connects', async () => {
  const resolvingTo = (...addresses) =>
    resolveAllowed('hook.test', async () => addresses.map((address) => ({ address, family: 4 })));
  await expect(resolvingTo('10.0.0.1', '169.254.0.1')).rejects.toThrow('link-local');
  await expect(resolvingTo()).rejects.toMatchObject({ retry: true, message: expect.stringContaining('resolved') });
  expect(await resolvingTo('10.0.0.1')).toEqual([{ address: '10.0.0.1', family: 4 }]);
});

test('a receiver is reached by name, and its redirect is not followed', async () => {
  const [receiver, other] = [await startWebhookReceiver(), await startWebhookReceiver()];
  receiver.answerWith(307, { location: other.url });
  expect(await sendHttp({ url: receiver.url.replace('127.0.0.1', 'localhost') })).toMatchObject({
    status: 307,
    ok: false,
  });
  expect(other.requests).toEqual([]);
});

test('silence times out, and an endless answer is cut off', async () => {
  const receiver = await startWebhookReceiver();
  receiver.answer = () => {};
  await expect(sendHttp({ url: receiver.url, timeoutMs: 100 })).rejects.toThrow('did not answer within 0.1 s');
  receiver.answer = (response) => response.write('x'.repeat(1_000_000));
  expect((await sendHttp({ url: receiver.url })).text).toHaveLength(16_384);
});

test('Retry-After is seconds or a date', () => {
  const waitOf = (text) => retryAfterMsOf({ headers: { 'retry-after': text } }, Date.parse('2026-06-01T12:00:00Z'));
  expect(['30', 'Mon, 01 Jun 2026 12:02:00 GMT', 'soon', undefined].map(waitOf)).toEqual([
    30_000,
    120_000,
    undefined,
    undefined,
  ]);
});

test('an error that repeats a secret is blanked', () => {
  const secrets = ['p@ss word', 'http://127.0.0.1:9/in/abcdefgh123?key=zyxwvuts987'];
  const text = `p%40ss%20word ${btoa('p@ss word')} no /in/abcdefgh123 or zyxwvuts987 at 127.0.0.1:9\0`;
  expect(withoutSecrets(text, secrets)).toBe('[secret] [secret] no /in/[secret] or [secret] at 127.0.0.1:9 ');
});
