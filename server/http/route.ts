import type { z } from 'zod';
import type { Permission } from '@/lib/api/permissions';
import type { Principal } from '../auth/principal';

type Access = Permission | 'public';
type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

export interface RouteSpec {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Under /api/v1, with parameters in braces: `/devices/{id}`. */
  path: string;
  summary: string;
  permission: Access;
  /** Refuses an API token, whatever its permissions: for what changes how someone signs in. */
  sessionOnly?: true;
  /** A path parameter that does not fit is a 404. */
  params?: z.ZodObject;
  /** A field that is an array takes a repeated parameter. */
  query?: z.ZodObject;
  /** Names in lower case. */
  headers?: z.ZodObject;
  /** JSON. A request with no body counts as `{}`. */
  body?: z.ZodType;
  /** In place of `body`: the handler's `body` is the bytes as they came, whatever type the caller gave them. */
  rawBody?: { mediaType: string; maxBytes: number };
  /** 200 if left out, or 204 with no `response`. */
  status?: 200 | 201 | 202;
  response?: z.ZodType;
}

export interface RouteInput<Spec extends RouteSpec> {
  principal: Spec['permission'] extends 'public' ? Principal | null : Principal;
  params: Parsed<Spec['params']>;
  query: Parsed<Spec['query']>;
  headers: Parsed<Spec['headers']>;
  body: Spec['rawBody'] extends object ? Buffer : Parsed<Spec['body']>;
  request: Request;
  clientAddress: string;
}

/** A handler returns a `Response` for what is not plain JSON: a download, or an answer that sets a cookie. */
type Answer<Spec extends RouteSpec> =
  (Spec['response'] extends z.ZodType ? z.input<Spec['response']> : void) | Response;

export interface Route extends RouteSpec {
  handle(input: Record<keyof RouteInput<RouteSpec>, unknown>): unknown;
}

/** The one way to declare a route: its permission is checked and its input parsed before the handler runs. */
export function route<const Spec extends RouteSpec>(
  spec: Spec,
  handle: (input: RouteInput<Spec>) => Answer<Spec> | Promise<Answer<Spec>>,
): Route {
  return { ...spec, handle };
}

export const API_BASE = '/api/v1';

export const statusOf = ({ status, response }: RouteSpec) => status ?? (response ? 200 : 204);
