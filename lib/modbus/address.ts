// Apart from the link's schema, so that a page can use it without loading zod.
import type { Link } from '../api/link';

/** As people write it: `127.0.0.1:502` or `/dev/ttyUSB0`. */
export function addressOf(link: Link): string {
  if (link.type === 'serial') return link.path;
  return link.host.includes(':') ? `[${link.host}]:${link.port}` : `${link.host}:${link.port}`;
}

/** What `parseLink` reads. */
export function urlOf(link: Link): string {
  const url = `${link.type}://${addressOf(link)}`;
  if (link.type !== 'serial') return url;
  return `${url}?baudRate=${link.baudRate}&parity=${link.parity}&stopBits=${link.stopBits}`;
}
