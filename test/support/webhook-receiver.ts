import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const SECRET_PATH = 'hush-hush-path';

/** An HTTP server on loopback, for the length of one test. Replace `answer` to make it misbehave. */
export async function startWebhookReceiver() {
  const server = createServer(async (request, response) => {
    const raw = await text(request);
    const body = raw ? JSON.parse(raw) : null;
    receiver.requests.push({ path: request.url, headers: request.headers, raw, body });
    receiver.answer(response, body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${SECRET_PATH}`,
    requests: [],
    answer: ((response) => response.end()) as (response: ServerResponse, body) => unknown,
    answerWith(status: number, headers = {}) {
      receiver.answer = (response) => response.writeHead(status, headers).end();
    },
    /** Each request since the last call, in a few words. */
    take: () =>
      receiver.requests.splice(0).map(({ body }) => {
        if (body.events) return `digest of ${body.events.length}`;
        return `${body.event.replace('alarm.', '')} ${body.alarm?.label ?? body.notice.subject}`;
      }),
  };
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return receiver;
}
