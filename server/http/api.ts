import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import type { Logger } from 'pino';
import { GenDeckError } from '@/lib/errors';
import type { Auth } from '../auth';
import type { Principal } from '../auth/principal';
import type { Settings } from '../settings';
import { createAddressReader, isOwnOrigin } from './caller';
import { errorResponse, explain, notSignedIn, refuseUnlessStored } from './errors';
import { readBytes, readJson, readQuery } from './input';
import { createLimiter, LIMITS, type Limits } from './limits';
import { withOpenApi } from './openapi';
import { API_BASE, type Route, statusOf } from './route';
import { parseInput } from './validation';

export interface ApiOptions {
  routes: Route[];
  auth: Auth;
  settings: Settings;
  log: Logger;
  limits?: Limits;
}

const NEEDS = {
  view: 'a viewer',
  operate: 'an operator or an administrator',
  administer: 'an administrator',
  manage: 'an administrator of all sites',
};

const forbidden = (code: string, message: string) => new GenDeckError(code, message, { status: 403 });

const nothingThere = () =>
  new GenDeckError('not_found', `There is nothing at this address. ${API_BASE}/openapi.json lists the routes.`, {
    status: 404,
  });

const honoPathOf = (path: string) => API_BASE + path.replace(/\{(\w+)\}/g, ':$1');
const parameterCountOf = ({ path }: Route) => path.split('{').length - 1;

export function createApi({ routes, auth, settings, log, limits = LIMITS }: ApiOptions) {
  const limiter = createLimiter(limits);
  const clientAddressOf = createAddressReader(settings);

  function admit({ method, permission, sessionOnly }: Route, principal: Principal | null, headers: Headers) {
    if (permission !== 'public' && !principal) throw notSignedIn();
    const byToken = principal?.tokenName !== undefined;
    if (method !== 'GET' && !byToken && !isOwnOrigin(headers, settings)) {
      throw forbidden(
        'wrong_origin',
        'This request came from a page of another site. Behind a proxy, set GenDeck’s public URL.',
      );
    }
    if (permission !== 'public' && !principal?.permissions.includes(permission)) {
      throw forbidden(
        'not_allowed',
        byToken ? `This token lacks the permission “${permission}”.` : `Only ${NEEDS[permission]} may do this.`,
      );
    }
    if (sessionOnly && byToken) throw forbidden('session_required', 'An API token cannot do this. Sign in instead.');
  }

  async function answer(
    route: Route,
    request: Request,
    pathValues: Record<string, string>,
    { incoming, outgoing }: HttpBindings,
  ) {
    const clientAddress = clientAddressOf(incoming);
    const identity = await auth.authenticate(request.headers).catch(refuseUnlessStored);
    limiter.admit(route, identity, clientAddress, outgoing);
    const principal = identity && { ...identity, clientAddress };
    let json: Promise<unknown> | undefined;
    const readJsonOnce = () => (json ??= readJson(incoming));

    async function recordRefusal(code?: string) {
      if (!principal || route.method === 'GET') return;
      limiter.countRefusal(principal);
      const body = route.body && (await readJsonOnce().catch(() => undefined));
      await auth
        .recordRefusal(principal, { route, pathValues, body, code })
        .catch((error: unknown) => log.error({ err: error }, 'A refused request is missing from the audit log'));
    }

    try {
      admit(route, principal, request.headers);
      const params = route.params?.safeParse(pathValues);
      if (params?.success === false) throw nothingThere();
      const result = await route.handle({
        principal,
        params: params?.data,
        query: route.query && parseInput(route.query, readQuery(route.query, request.url), 'The query'),
        headers: route.headers && parseInput(route.headers, Object.fromEntries(request.headers), 'A header'),
        body: route.rawBody
          ? await readBytes(incoming, route.rawBody.maxBytes)
          : route.body && parseInput(route.body, await readJsonOnce(), 'The request body'),
        request,
        clientAddress,
      });
      if (result instanceof Response) {
        if (result.status === 403) await recordRefusal();
        return result;
      }
      const status = statusOf(route);
      return route.response ? Response.json(result, { status }) : new Response(null, { status });
    } catch (error) {
      if (error instanceof GenDeckError && error.status === 403) await recordRefusal(error.code);
      throw error;
    }
  }

  const app = new Hono<{ Bindings: HttpBindings }>({ strict: false });
  // The first match wins, so `/devices/import` must come before `/devices/{id}`.
  const table = withOpenApi(routes).toSorted((a, b) => parameterCountOf(a) - parameterCountOf(b));
  for (const route of table) {
    app.on(route.method, honoPathOf(route.path), ({ req, env }) =>
      // Only from here, as a handler may rightly take longer.
      answer(route, req.raw, req.param(), env).finally(() => env.outgoing.setTimeout(limits.stalledMs)),
    );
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
