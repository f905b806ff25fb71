import { GenDeckError } from '../errors';
import type { ErrorBody, List } from './common';

type QueryValue = string | number | boolean | undefined;
export type Query = Record<string, QueryValue | readonly QueryValue[]>;

interface RequestOptions {
  /** An array repeats its name. `undefined` is left out. */
  query?: Query;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

const LARGEST_PAGE = 500;

export function addressOf(path: string, query: Query = {}): string {
  const search = new URLSearchParams();
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) if (value !== undefined) search.append(name, String(value));
  }
  return `/api/v1${path}${search.toString() && `?${search}`}`;
}

async function errorOf(response: Response): Promise<GenDeckError> {
  const { status } = response;
  const body = (await response.json().catch(() => null)) as Partial<ErrorBody> | null;
  return body?.error?.message
    ? new GenDeckError(body.error.code, body.error.message, { status, field: body.error.field, cause: body })
    : new GenDeckError('bad_answer', `The server answered with status ${status}. Try again shortly.`, { status });
}

async function request<Answer>(method: string, path: string, body: unknown, options: RequestOptions = {}) {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(addressOf(path, options.query), {
    method,
    signal: options.signal,
    cache: 'no-store',
    headers: { ...(isJson && { 'content-type': 'application/json' }), ...options.headers },
    body: isJson ? JSON.stringify(body) : body,
  }).catch((cause: unknown) => {
    if (options.signal?.aborted) throw cause;
    throw new GenDeckError('unreachable', 'GenDeck did not answer. Check your connection.', { status: 0, cause });
  });
  if (!response.ok) throw await errorOf(response);
  return (response.status === 204 ? undefined : await response.json()) as Answer;
}

const get = <Answer>(path: string, options?: RequestOptions) => request<Answer>('GET', path, undefined, options);

const withBody =
  (method: string) =>
  <Answer>(path: string, body: unknown, options?: RequestOptions) =>
    request<Answer>(method, path, body, options);

/** Every item of a paged list. */
async function getAll<Item>(path: string, options: RequestOptions = {}): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await get<List<Item>>(path, { ...options, query: { ...options.query, limit: LARGEST_PAGE, cursor } });
    items.push(...page.items);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return items;
}

/** Paths are relative to `/api/v1`. A failure is a GenDeckError: its cause is the answer, and its status 0 if none came. */
export const api = {
  get,
  getAll,
  post: withBody('POST'),
  put: withBody('PUT'),
  patch: withBody('PATCH'),
  delete: (path: string) => request<undefined>('DELETE', path, undefined),
};

export const hasStatus = (error: unknown, ...statuses: number[]) =>
  error instanceof GenDeckError && statuses.includes(error.status);
