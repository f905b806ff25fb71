import { z } from 'zod';
import { GenDeckError } from '../errors';
import { line } from './common';

const host = line(253).regex(/^[\w.:%-]+$/, 'must be a host name or an IP address, with no scheme, path or space');
const port = z.number().int().min(1).max(65_535);

export const linkSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('tcp'), host, port: port.default(502) }),
  z.strictObject({ type: z.literal('rtu-over-tcp'), host, port: port.default(4001) }),
  z.strictObject({
    type: z.literal('serial'),
    path: line(500).regex(/^(\/.+|COM\d+)$/i, 'must be the full path of a serial port, such as /dev/ttyUSB0'),
    baudRate: z.number().int().min(300).max(921_600).default(9600),
    parity: z.enum(['none', 'even', 'odd']).default('none'),
    stopBits: z.literal([1, 2]).default(1),
  }),
]);
export type Link = z.infer<typeof linkSchema>;
export type SerialLink = Extract<Link, { type: 'serial' }>;
export type SocketLink = Exclude<Link, SerialLink>;

const LINK_URL = /^(?<type>[a-z][a-z-]*):\/\/(?<rest>.*)$/i;
const HOST_AND_PORT = /^(?:\[(?<bracketed>[^\]]*)\]|(?<plain>[^:/]*))(?::(?<port>[^:/]*))?\/?$/;
const FORMS = new Map([
  ['tcp', 'tcp://HOST:PORT'],
  ['rtu-over-tcp', 'rtu-over-tcp://HOST:PORT'],
  ['serial', 'serial:///dev/ttyUSB0?baudRate=9600&parity=none&stopBits=1'],
]);
const NEEDS: Record<string, string> = {
  host: 'a host name or an IP address',
  port: 'a port from 1 to 65535',
  path: 'the full path of a serial port',
  baudRate: 'a baudRate from 300 to 921600',
  parity: 'a parity of none, even or odd',
  stopBits: 'stopBits of 1 or 2',
};

const numberIn = (text: string | undefined) => (text === undefined ? undefined : /^\d+$/.test(text) ? Number(text) : 0);

/** Reads a link that is written as a URL: `tcp://127.0.0.1:502`. */
export function parseLink(text: string): Link {
  const { type: written, rest = '' } = LINK_URL.exec(text.trim())?.groups ?? {};
  const type = written?.toLowerCase() ?? '';
  const form = FORMS.get(type) ?? [...FORMS.values()].join(' or ');
  const refuse = (reason: string) =>
    new GenDeckError('invalid_link', `The link ${JSON.stringify(text)} ${reason}. Write it as ${form}.`, {
      field: 'link',
    });
  if (!type) throw refuse('does not begin with its type');
  if (!FORMS.has(type)) throw refuse(`has the type ${written}, which is not supported`);
  const fields = type === 'serial' ? serialFields(rest, refuse) : socketFields(rest, refuse);
  const { data, error } = linkSchema.safeParse({ type, ...fields });
  if (data) return data;
  throw refuse(`needs ${NEEDS[String(error.issues[0]?.path[0])]}`);
}

type Refuse = (reason: string) => Error;

function socketFields(rest: string, refuse: Refuse) {
  const parts = HOST_AND_PORT.exec(rest)?.groups;
  if (!parts) throw refuse('must hold only a host and a port, with an IPv6 address in brackets');
  return { host: parts.bracketed ?? parts.plain, port: numberIn(parts.port) };
}

function serialFields(rest: string, refuse: Refuse) {
  const [path, ...query] = rest.split('?');
  const settings = new URLSearchParams(query.join('?'));
  const { baudRate, parity, stopBits, ...others } = Object.fromEntries(settings);
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw refuse(`has the unknown setting ${JSON.stringify(unknown)}`);
  const repeated = [...settings.keys()].find((name) => settings.getAll(name).length > 1);
  if (repeated) throw refuse(`gives ${repeated} twice`);
  return { path, baudRate: numberIn(baudRate), parity: parity?.toLowerCase(), stopBits: numberIn(stopBits) };
}

export { addressOf, urlOf } from '../modbus/address';
