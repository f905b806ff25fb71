import type { IncomingMessage } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import type { Logger } from 'pino';
import { GenDeckError } from '@/lib/errors';
import type { Auth } from '../auth';
import type { Identity } from '../auth/principal';
import type { Settings } from '../settings';
import { bearerTokenOf, clientAddressOf, isOwnOrigin } from './caller';
import { errorResponse, explain, notSignedIn } from './errors';
import { readBytes, readJson, readQuery } from './input';
import { withOpenApi } from './openapi';
import { API_BASE, type Route, statusOf } from './route';
import { parseInput } from './validation';

export interface ApiOptions {
  routes: Route[];
  auth: Auth;
  settings: Settings;
  log: Logger;
}

const NEEDS = {
  view: 'a viewer',
  operate: 'an operator or an administrator',
  administer: 'an administrator',
  manage: 'an administrator of all sites',
};

const nothingThere = () =>
  new GenDeckError('not_found', `There is nothing at this address. ${API_BASE}/openapi.json lists the routes.`, {
    status: 404,
  });

const honoPathOf = (path: string) => API_BASE + path.replace(/\{(\w+)\}/g, ':$1');
const parameterCountOf = ({ path }: Route) => path.split('{').length - 1;

export function createApi({ routes, auth, settings, log }: ApiOptions) {
  async function admit({ method, permission }: Route, headers: Headers): Promise<Identity | null> {
    const principal = await auth.authenticate(headers);
    if (permission !== 'public' && !principal) throw notSignedIn();
    const byToken = principal !== null && bearerTokenOf(headers) !== undefined;
    if (method !== 'GET' && !byToken && !isOwnOrigin(headers, settings)) {
      const message = 'This request came from a page of another site. Behind a proxy, set GenDeck’s public URL.';
      throw new GenDeckError('wrong_origin', message, { status: 403 });
    }
    if (permission !== 'public' && !principal?.permissions.includes(permission)) {
      throw new GenDeckError('not_allowed', `Only ${NEEDS[permission]} may do this.`, { status: 403 });
    }
    return principal;
  }

  async function answer(route: Route, request: Request, pathValues: object, incoming: IncomingMessage) {
    const clientAddress = clientAddressOf(incoming, settings);
    const identity = await admit(route, request.headers);
    const principal = identity && { ...identity, clientAddress };
    const params = route.params?.safeParse(pathValues);
    if (params?.success === false) throw nothingThere();
    const result = await route.handle({
      principal,
      params: params?.data,
      query: route.query && parseInput(route.query, readQuery(route.query, request.url), 'The query'),
      headers: route.headers && parseInput(route.headers, Object.fromEntries(request.headers), 'A header'),
      body: route.rawBody
        ? await readBytes(incoming, route.rawBody.maxBytes)
        : route.body && parseInput(route.body, await readJson(incoming), 'The request body'),
      request,
      clientAddress,
    });
    if (result instanceof Response) return result;
    const status = statusOf(route);
    return route.response ? Response.json(result, { status }) : new Response(null, { status });
  }

  const app = new Hono<{ Bindings: HttpBindings }>({ strict: false });
  // The first match wins, so `/devices/import` must come before `/devices/{id}`.
  const table = withOpenApi(routes).toSorted((a, b) => parameterCountOf(a) - parameterCountOf(b));
  for (const route of table) {
    app.on(route.method, honoPathOf(route.path), ({ req, env }) => answer(route, req.raw, req.param(), env.incoming));
  }
  for (const path of new Set(table.map((route) => route.path))) {
    const allow = table.flatMap((route) => (route.path === path ? route.method : [])).join(', ');
    app.all(honoPathOf(path), () =>
      errorResponse(new GenDeckError('method_not_allowed', `This route takes ${allow}.`, { status: 405 }), { allow }),
    );
  }
  app.get('/healthz', () => Response.json({ status: 'ok' }));
  app.notFound(() => errorResponse(nothingThere()));
  app.onError((error) => errorResponse(explain(error, log)));
  return app;
}
