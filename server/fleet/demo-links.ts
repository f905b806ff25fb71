import { isIPv4 } from 'node:net';
import type { Link } from '@/lib/api/link';
import { GenDeckError } from '@/lib/errors';

const isLoopback = (host: string) => /^(localhost|::1)$/i.test(host) || (isIPv4(host) && host.startsWith('127.'));

/** The demo labels everything as simulated, and nobody must take a real generator for a toy. */
export function checkDemoLink(link: Link): void {
  if ('host' in link && isLoopback(link.host)) return;
  const message = 'The demo connects only to simulators on 127.0.0.1. For real controllers, start without --demo.';
  throw new GenDeckError('demo_only', message, { field: 'link' });
}
