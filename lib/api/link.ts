import { z } from 'zod';
import { line } from './common';

const host = line(253).regex(/^[\w.:%-]+$/, 'must be a host name or an IP address, with no scheme, path or space');

export const linkSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('tcp'), host, port: z.number().int().min(1).max(65_535).default(502) }),
]);
export type Link = z.infer<typeof linkSchema>;

/** As people write it: `192.168.1.56:502`. */
export const addressOf = ({ host, port }: Link) => (host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`);
