import type { Logger } from 'pino';
import type { ErrorBody } from '@/lib/api/common';
import { GenDeckError } from '@/lib/errors';
import { isDatabaseDown } from './database-errors';

export const notSignedIn = () =>
  new GenDeckError('not_signed_in', 'Sign in, or send a valid API token as "Authorization: Bearer TOKEN".', {
    status: 401,
  });

export class TooManyRequests extends GenDeckError {
  constructor(
    message: string,
    readonly waitMs: number,
    code = 'too_many_requests',
  ) {
    super(code, message, { status: 429 });
  }
}

export class TooManyAttempts extends TooManyRequests {
  constructor(waitMs: number) {
    const minutes = Math.ceil(waitMs / 60_000);
    super(
      `Too many failed attempts. Try again in ${minutes <= 1 ? 'a minute' : `${minutes} minutes`}.`,
      waitMs,
      'too_many_attempts',
    );
  }
}

/** For a failure before a handler ran, when it is certain that nothing was done. */
export function refuseUnlessStored(cause: unknown): never {
  if (!isDatabaseDown(cause)) throw cause;
  const message =
    'Storage is down: GenDeck cannot use its database, so nothing was changed or sent. Try again shortly.';
  throw new GenDeckError('database_unavailable', message, { status: 503, cause });
}

/** What a caller may be told of a failure. Anything unforeseen goes to the log instead. */
export function explain(error: unknown, log: Logger): GenDeckError {
  if (error instanceof GenDeckError) return error;
  if (isDatabaseDown(error)) {
    log.debug({ err: error }, 'A request found the database down');
    return new GenDeckError('database_unavailable', 'GenDeck cannot use its database just now. Try again shortly.', {
      status: 503,
    });
  }
  log.error({ err: error }, 'A request failed');
  return new GenDeckError('internal_error', 'GenDeck failed to answer. Its log has the cause.', { status: 500 });
}

export function errorResponse(error: GenDeckError, headers: Record<string, string> = {}) {
  const { code, message, field, status } = error;
  if (error instanceof TooManyRequests) headers = { 'retry-after': String(Math.ceil(error.waitMs / 1000)) };
  const body: ErrorBody = { error: { code, message, field } };
  return Response.json(body, { status, headers: status === 401 ? { 'www-authenticate': 'Bearer' } : headers });
}
