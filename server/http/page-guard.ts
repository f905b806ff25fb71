import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Auth } from '../auth';
import { headersOf } from './caller';
import { explain } from './errors';

const OPEN_PATH =
  /^\/(sign-in|setup|invitation|reset-password|_next\/static\/.+|push-worker\.js|manifest\.(webmanifest|json)|(favicon|(apple-(touch-)?)?icon[\w-]*|icons\/[\w-]+)\.(ico|png|svg))$/;
/** Whatever a later step might resolve to another path than the one checked here. */
const DETOUR = /\/\.\.?(\/|$)|\\|%(2e|2f|5c)/i;

function signInPathFor(path: string, query: string) {
  const search = new URLSearchParams(query);
  // Next's marker of a request for page data; the person should return to the page itself.
  search.delete('_rsc');
  // With two slashes in front, it would name another host.
  const next = path.replace(/^[/\\]*/, '/') + (search.size > 0 ? `?${search.toString()}` : '');
  return `/sign-in?${new URLSearchParams({ next }).toString()}`;
}

function refuse(response: ServerResponse, status: number, text: string, headers?: Record<string, string>) {
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store', ...headers });
  response.end(text);
}

/** Lets a request through to the pages only with a sign-in, or for what the sign-in page itself needs. */
export function guardPages(pages: RequestListener, auth: Auth, log: Logger): RequestListener {
  async function redirectFor(request: IncomingMessage): Promise<string | null> {
    const [path = '/', ...query] = (request.url ?? '/').split('?');
    if (OPEN_PATH.test(path) && !DETOUR.test(path)) return null;
    if (await auth.authenticate(headersOf(request))) return null;
    return (await auth.needsSetup()) ? '/setup' : signInPathFor(path, query.join('?'));
  }

  return (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(response, 405, 'A page can only be read. The API is under /api/v1.', { allow: 'GET, HEAD' });
    }
    redirectFor(request)
      .then((location) => (location ? refuse(response, 302, '', { location }) : pages(request, response)))
      .catch((error: unknown) => {
        const { status, message } = explain(error, log);
        // An unattended screen comes back by itself.
        refuse(response, status, message, { refresh: '10' });
      });
  };
}
