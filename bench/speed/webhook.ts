import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { GenDeck } from './gendeck';

/** Adds a webhook that takes every alarm. Gives when each raise arrives there, by the alarm's id. */
export async function addWebhook(gendeck: GenDeck): Promise<ReadonlyMap<string, number>> {
  const arrivedAtMs = new Map<string, number>();
  const receiver = createServer((request, response) => {
    void json(request).then((body) => {
      const { event, alarm } = body as { event: string; alarm: { id: string } };
      if (event === 'alarm.raised') arrivedAtMs.set(alarm.id, Date.now());
      response.end();
    });
  });
  // Left open, since GenDeck sends until it is stopped.
  await once(receiver.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`;
  await gendeck.api('POST', '/channels', { type: 'webhook', name: 'Benchmark', url });
  return arrivedAtMs;
}
