import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, RequestListener } from 'node:http';
import type { Logger } from 'pino';
import type { SystemHealth } from '@/lib/api/system';
import { bearerTokenOf, headersOf } from '../http/caller';

const PATH = /^\/metrics\/?(\?|$)/;

interface MetricsOptions {
  token: string | undefined;
  readHealth: () => Promise<SystemHealth>;
  log: Logger;
}

interface Answer {
  status: number;
  body: string;
  headers?: Record<string, string>;
}

const hashOf = (text: string) => createHash('sha256').update(text).digest();

async function answer(request: IncomingMessage, { token, readHealth }: MetricsOptions): Promise<Answer> {
  if (!token) return { status: 404, body: 'Metrics are off. Set GENDECK_METRICS_TOKEN to turn them on.\n' };
  if (!timingSafeEqual(hashOf(bearerTokenOf(headersOf(request)) ?? ''), hashOf(token))) {
    const body = 'Send GENDECK_METRICS_TOKEN as a bearer token.\n';
    return { status: 401, body, headers: { 'www-authenticate': 'Bearer' } };
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return { status: 405, body: 'This route takes GET.\n', headers: { allow: 'GET, HEAD' } };
  }
  const [{ expose }, health] = await Promise.all([import('./exposition'), readHealth()]);
  const { contentType, text } = await expose(health);
  return { status: 200, body: text, headers: { 'content-type': contentType } };
}

/** Its token is not kept in the database, so a scrape works while that is down. */
export const serveMetrics =
  (options: MetricsOptions, next: RequestListener): RequestListener =>
  (request, response) => {
    if (!PATH.test(request.url ?? '')) return next(request, response);
    void answer(request, options)
      .catch((err: unknown): Answer => {
        options.log.error({ err }, 'The metrics could not be gathered');
        return { status: 500, body: 'The metrics could not be gathered. The log has the cause.\n' };
      })
      .then(({ status, body, headers }) =>
        response.writeHead(status, { 'content-type': 'text/plain', 'cache-control': 'no-store', ...headers }).end(body),
      );
  };
