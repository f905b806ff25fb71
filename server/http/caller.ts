// What a request's headers say of where it comes from.
import type { IncomingMessage } from 'node:http';
import type { Settings } from '../settings';

export function headersOf({ headers }: IncomingMessage): Headers {
  const result = new Headers();
  for (const [name, value] of Object.entries(headers)) if (typeof value === 'string') result.set(name, value);
  return result;
}

/** Other schemes, such as a proxy's Basic, are not ours and leave the cookie to speak. */
export const bearerTokenOf = (headers: Headers) =>
  /^Bearer(?: +|$)(.*)$/i.exec(headers.get('authorization') ?? '')?.[1];

/**
 * False when a browser says that a page of another origin made the request. Ports count: a cookie is also sent from
 * another program on the same host. A script sends neither header, and has nobody's cookie to abuse.
 */
export function isOwnOrigin(headers: Headers, { publicUrl }: Pick<Settings, 'publicUrl'>): boolean {
  const origin = headers.get('origin');
  const site = headers.get('sec-fetch-site');
  if (site === 'same-origin') return true;
  if (origin === null) return site === null || site === 'none';
  if (!URL.canParse(origin)) return false;
  if (publicUrl !== undefined && origin === new URL(publicUrl).origin) return true;
  return new URL(origin).host === headers.get('host')?.toLowerCase();
}

/** Whether the browser reached us over HTTPS, which only a proxy in front can have served. */
export const isHttps = (headers: Headers) =>
  headers.get('x-forwarded-proto') === 'https' || /^https:/.test(headers.get('origin') ?? headers.get('referer') ?? '');

/** X-Forwarded-For is believed only from a proxy on this machine, and only its last entry, which that proxy wrote. */
export function clientAddressOf({ socket, headers }: IncomingMessage, { publicUrl }: Pick<Settings, 'publicUrl'>) {
  const peer = (socket.remoteAddress ?? 'unknown').replace(/^::ffff:/, '');
  const viaProxy = publicUrl !== undefined && (peer === '::1' || peer.startsWith('127.'));
  const forwarded = viaProxy ? headers['x-forwarded-for']?.toString().split(',').at(-1)?.trim().slice(0, 64) : '';
  return forwarded || peer;
}
