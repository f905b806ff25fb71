import { z } from 'zod';
import { GenDeckError } from '../errors';
import { line } from './common';

const host = line(253).regex(/^[\w.:%-]+$/, 'must be a host name or an IP address, with no scheme, path or space');

export const linkSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('tcp'), host, port: z.number().int().min(1).max(65_535).default(502) }),
]);
export type Link = z.infer<typeof linkSchema>;

/** As people write it: `192.168.1.56:502`. */
export const addressOf = ({ host, port }: Link) => (host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`);

const LINK_URL = /^(?<type>[a-z][a-z-]*):\/\/(?<rest>.*)$/i;
const HOST_AND_PORT = /^(?:\[(?<bracketed>[^\]]*)\]|(?<plain>[^:/]*))(?::(?<port>[^:/]*))?\/?$/;

/** Reads a link that is written as a URL: `tcp://192.168.1.56:502`. */
export function parseLink(text: string): Link {
  const refuse = (reason: string) =>
    new GenDeckError('invalid_link', `The link ${JSON.stringify(text)} ${reason}. Write it as tcp://HOST:PORT.`, {
      field: 'link',
    });
  const { type, rest = '' } = LINK_URL.exec(text.trim())?.groups ?? {};
  if (type === undefined) throw refuse('does not begin with its type');
  if (type.toLowerCase() !== 'tcp') throw refuse(`has the type ${type}, which is not supported`);
  const parts = HOST_AND_PORT.exec(rest)?.groups;
  if (!parts) throw refuse('must hold only a host and a port, with an IPv6 address in brackets');
  const port = parts.port === undefined ? undefined : /^\d+$/.test(parts.port) ? Number(parts.port) : 0;
  const { data, error } = linkSchema.safeParse({ type: 'tcp', host: parts.bracketed ?? parts.plain, port });
  if (data) return data;
  throw refuse(
    error.issues[0]?.path[0] === 'port' ? 'needs a port from 1 to 65535' : 'needs a host name or an IP address',
  );
}
