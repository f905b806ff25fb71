import { expect, test } from 'vitest';
import { deliveryOf, raiseOf, startHttpReceiver } from '@/test/support/channels';
import { sms } from './sms';

const QUEUED = [201, '{"sid":"SM1","status":"queued","error_code":null}'];
const refusal = (status, code, headers?) => [status, JSON.stringify({ code, message: 'Refused.', status }), headers];
const formOf = ({ body }) => Object.fromEntries(new URLSearchParams(body.toString()));

async function startTwilio(answer = () => QUEUED) {
  const twilio = await startHttpReceiver(answer);
  const config = { accountSid: 'AC1', authToken: 'token', from: '+15550100', to: ['+15550101'], baseUrl: twilio.url };
  return { twilio, config };
}

test('posts a form with basic authentication, in GSM characters', async () => {
  const { twilio, config } = await startTwilio();
  await sms.send(config, deliveryOf(raiseOf({ id: 'a1', siteName: 'R&D +1', label: 'Low voltage L1–L2' })));
  const [request] = twilio.requests;
  expect(request.path).toBe('/2010-04-01/Accounts/AC1/Messages.json');
  expect(request.headers.authorization).toBe(`Basic ${btoa('AC1:token')}`);
  expect(formOf(request)).toEqual({
    To: '+15550101',
    From: '+15550100',
    Body: [
      'Shutdown: Low voltage L1-L2 - Generator 1, R&D +1',
      'Raised at 2026-03-08 03:00:09 EDT.',
      'What to do: Check the oil level.',
      'Coolant 84.3 C',
      'https://127.0.0.1:8443/alarms/a1',
    ].join('\n'),
  });
});

test('a long digest is cut and keeps its link, and a messaging service can send it', async () => {
  const { twilio, config } = await startTwilio();
  const from = `MG${'a'.repeat(32)}`;
  await sms.send(
    { ...config, from },
    deliveryOf({ kind: 'digest', events: Array.from({ length: 40 }, () => raiseOf()) }),
  );
  const { Body, ...rest } = formOf(twilio.requests[0]);
  expect(rest).toEqual({ To: '+15550101', MessagingServiceSid: from });
  expect(Body.length).toBeLessThanOrEqual(600);
  expect(Body).toMatch(/^40 alarms[^]*\.\.\.\nhttps:\/\/127.0.0.1:8443\/alarms$/);
});

test('a retry leaves out those who have it', async () => {
  const answers = { '+15550102': refusal(429, 20429, { 'retry-after': '7' }) };
  const { twilio, config } = await startTwilio((request) => answers[formOf(request).To] ?? QUEUED);
  const both = { ...config, to: ['+15550102', '+15550101', '+15550101'] };
  const delivery = deliveryOf();
  await expect(sms.send(both, delivery)).rejects.toMatchObject({ retry: true, retryAfterMs: 7000 });
  delete answers['+15550102'];
  await sms.send(both, delivery);
  expect(twilio.requests.map((request) => formOf(request).To).sort()).toEqual(['+15550101', '+15550102', '+15550102']);
});

test.each([
  [refusal(400, 21610), false, 'Twilio error 21610'],
  [refusal(400, 21211), false, 'Twilio error 21211'],
  [refusal(401, 20003), true, 'Twilio error 20003'],
  [[503, '<html>'], true, 'status 503'],
  [[200, '<html>'], true, "not Twilio's"],
])('%j: retry is %s', async (answer, retry, words) => {
  const { config } = await startTwilio(() => answer);
  await expect(sms.send(config, deliveryOf())).rejects.toMatchObject({
    retry,
    message: expect.stringContaining(words),
  });
});
