import { lookup } from 'node:dns/promises';
import { realpath } from 'node:fs/promises';
import { isIP, SocketAddress } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Link } from '@/lib/api/link';

const LOOKUP_LIMIT_MS = 2000;

/** Equal for links that lead to one socket or port now, however they spell it. */
export async function endpointOf(link: Link): Promise<string> {
  if (link.type !== 'serial') return `${await ipOf(link.host.toLowerCase())} ${link.port}`;
  return link.path.startsWith('/') ? realpath(link.path).catch(() => link.path) : link.path.toUpperCase();
}

/** What all who share an endpoint must agree on, in words. */
export function framingOf(link: Link): string {
  if (link.type !== 'serial') return link.type === 'tcp' ? 'Modbus TCP' : 'RTU over TCP';
  return `RTU at ${link.baudRate} baud, parity ${link.parity}, stop bits ${link.stopBits}`;
}

async function ipOf(host: string): Promise<string> {
  if (isIP(host) === 4 || host.includes('%')) return host;
  if (isIP(host) === 6)
    return new SocketAddress({ address: host, family: 'ipv6' }).address.replace(/^::ffff:(?=\d+\.)/, '');
  const found = await Promise.race([
    lookup(host, { all: true }).catch(() => []),
    sleep(LOOKUP_LIMIT_MS, [], { ref: false }),
  ]);
  const [first] = found.toSorted((one, other) => one.family - other.family || one.address.localeCompare(other.address));
  return first?.address ?? host;
}
