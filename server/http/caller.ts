// What a request's headers say of where it comes from.
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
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
  // The same host without TLS is another origin, which anyone on the network can forge.
  if (publicUrl !== undefined && new URL(origin).host === new URL(publicUrl).host) return origin === publicUrl;
  return new URL(origin).host === headers.get('host')?.toLowerCase();
}

/** Whether the browser reached us over HTTPS, which only a proxy in front can have served. */
export const isHttps = (headers: Headers, { publicUrl }: Pick<Settings, 'publicUrl'>) =>
  publicUrl === `https://${headers.get('host')}` ||
  headers.get('x-forwarded-proto') === 'https' ||
  /^https:/.test(headers.get('origin') ?? headers.get('referer') ?? '');

const THIS_MACHINE = ['127.0.0.1', '::1'];

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** Without the port that some proxies add, or the prefix that an IPv6 socket gives to IPv4. */
const bareAddressOf = (text: string) =>
  text
    .trim()
    .replace(/^\[(.*)](:\d+)?$/, '$1')
    .replace(/^([\d.]+):\d+$/, '$1')
    .replace(/^::ffff:(?=\d+\.)/i, '')
    .replace(/%.*/, '');

/** Reads X-Forwarded-For from its end, and believes an entry only if a trusted proxy wrote it. */
export function createAddressReader({ publicUrl, trustedProxies }: Pick<Settings, 'publicUrl' | 'trustedProxies'>) {
  const proxies = new BlockList();
  for (const range of trustedProxies ?? (publicUrl ? THIS_MACHINE : [])) {
    const [address = '', bits] = range.split('/');
    if (bits) proxies.addSubnet(address, Number(bits), familyOf(address));
    else proxies.addAddress(address, familyOf(address));
  }

  return ({ socket, headers }: IncomingMessage): string => {
    let address = bareAddressOf(socket.remoteAddress ?? 'unknown');
    for (const entry of headers['x-forwarded-for']?.toString().split(',').reverse() ?? []) {
      const earlier = bareAddressOf(entry);
      if (!proxies.check(address, familyOf(address)) || !isIP(earlier)) break;
      address = earlier;
    }
    return address;
  };
}
