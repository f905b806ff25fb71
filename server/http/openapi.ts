import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi';
import { z } from 'zod';
import { errorSchema } from '@/lib/api/common';
import packageJson from '@/package.json';
import { API_BASE, type Route, route, statusOf } from './route';

const json = (schema: z.ZodType) => ({ 'application/json': { schema } });
const failure = errorSchema.meta({ id: 'Error' });

/** `GET /devices/{id}/history` becomes `getDevicesByIdHistory`. */
const operationIdOf = ({ method, path }: Route) =>
  method.toLowerCase() +
  path
    .replaceAll('{', 'by-')
    .replace(/\W*(\w)(\w*)\W*/g, (_, first: string, rest: string) => first.toUpperCase() + rest);

function requestBodyOf({ body, rawBody }: Route) {
  if (!rawBody) return body && { required: !body.safeParse({}).success, content: json(body) };
  return {
    required: true,
    description: `At most ${rawBody.maxBytes} bytes.`,
    content: { [rawBody.mediaType]: { schema: z.string() } },
  };
}

function operationOf(route: Route): RouteConfig {
  const { method, path, summary, permission, params, query, headers, response } = route;
  return {
    method: method.toLowerCase() as Lowercase<Route['method']>,
    path,
    summary,
    operationId: operationIdOf(route),
    tags: [path.split('/')[1] ?? ''],
    description:
      permission === 'public'
        ? 'Needs no sign-in.'
        : `Needs the \`${permission}\` permission${route.sessionOnly ? ', and a cookie: a token is refused' : ''}.`,
    'x-permission': permission,
    'x-session-only': route.sessionOnly,
    security: permission === 'public' || route.sessionOnly ? [] : [{ token: [] }],
    request: { params, query, headers, body: requestBodyOf(route) },
    responses: {
      [statusOf(route)]: { description: 'Success', content: response && json(response) },
      default: { description: 'A failure, with a stable code and a message for people', content: json(failure) },
    },
  };
}

function documentOf(routes: Route[]) {
  const app = new OpenAPIHono();
  app.openAPIRegistry.registerComponent('securitySchemes', 'token', {
    type: 'http',
    scheme: 'bearer',
    description: 'An API token. A browser sends the cookie from `POST /session` instead.',
  });
  for (const each of routes) app.openAPIRegistry.registerPath(operationOf(each));
  return app.getOpenAPI31Document({
    openapi: '3.1.0',
    info: { title: 'GenDeck', version: packageJson.version },
    servers: [{ url: API_BASE }],
  });
}

/** JSON Schema has no regular expression flags. The generator leaves them in, as text that nothing would match. */
const dropFlaggedPatterns = (key: string, value: unknown) =>
  key === 'pattern' && typeof value === 'string' && /\/[dgimsuvy]+$/.test(value) ? undefined : value;

/** The route table with one more route, which describes it. */
export function withOpenApi(routes: Route[]): Route[] {
  let document: string | undefined;
  const all: Route[] = [
    ...routes,
    route(
      {
        method: 'GET',
        path: '/openapi.json',
        summary: 'This document',
        permission: 'view',
        response: z.looseObject({}),
      },
      () => {
        document ??= JSON.stringify(documentOf(all), dropFlaggedPatterns);
        return new Response(document, { headers: { 'content-type': 'application/json' } });
      },
    ),
  ];
  return all;
}
