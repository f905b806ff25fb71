import { expect, test } from 'vitest';
import { deliveryOf, raiseOf, startHttpReceiver } from '@/test/support/channels';
import { slack } from './slack';

async function posted(content) {
  const { url, requests } = await startHttpReceiver(() => [200, 'ok']);
  await slack.send({ url }, deliveryOf(content));
  return JSON.parse(requests[0].body);
}

const textsOf = (blocks) => blocks.flatMap((block) => block.fields ?? block.text);

test("users' text can neither mention nor link", async () => {
  const payload = await posted(raiseOf({ id: 'a1', siteName: '<!channel> *now*', label: '<https://127.0.0.1|here>' }));
  expect(payload).toMatchObject({ mrkdwn: false, text: expect.stringContaining('&lt;!channel&gt; *now*') });
  const texts = textsOf(payload.blocks);
  expect(texts.pop()).toMatchObject({ type: 'mrkdwn', text: '<https://127.0.0.1:8443/alarms/a1|Open in GenDeck>' });
  expect(texts.filter(({ type, text }) => type !== 'plain_text' || /[<>]/.test(text))).toEqual([]);
  expect(texts.map(({ text }) => text)).toContain('Coolant: 84.3 °C');
});

test('stays within the limits of blocks, also once escaped', async () => {
  const long = '&'.repeat(2000);
  const readings = Array.from({ length: 14 }, () => ({ label: long, value: 1, unit: null }));
  for (const content of [
    { ...raiseOf({ label: long, advice: long, siteName: long }), readings },
    { kind: 'digest', events: Array.from({ length: 500 }, () => raiseOf()) },
    { kind: 'notice', notice: { subject: long, text: 'line\n'.repeat(80) } },
  ]) {
    const { blocks } = await posted(content);
    expect(blocks.length).toBeLessThanOrEqual(50);
    expect(blocks[0].text.text.length).toBeLessThanOrEqual(150);
    expect(blocks.filter(({ text, fields }) => text?.text.length > 3000 || fields?.length > 10)).toEqual([]);
    expect(textsOf(blocks).filter(({ text }) => /&(?!amp;)/.test(text))).toEqual([]);
  }
});

test.each([
  [[400, 'invalid_blocks'], { retry: false, message: 'Slack answered invalid_blocks (status 400).' }],
  [[410, 'channel_is_archived'], { retry: true, message: 'Slack answered channel_is_archived (status 410).' }],
  [[429, 'rate_limited', { 'retry-after': '30' }], { retry: true, retryAfterMs: 30_000 }],
  [[502, 'No route to /services/secret'], { retry: true, message: 'The receiver answered with status 502.' }],
  [[200, '<html>'], { retry: true, message: expect.stringContaining("not Slack's") }],
])('%j gives %j', async (answer, error) => {
  const { url } = await startHttpReceiver(() => answer);
  await expect(slack.send({ url }, deliveryOf())).rejects.toMatchObject(error);
});
