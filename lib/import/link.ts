import { type Link, parseLink } from '../api/link';
import { quoted } from './text';
import { rowFault, type Values, wordsFor } from './values';

const TYPES = wordsFor(
  ['tcp', 'tcp, modbus tcp, tcp/ip, modbus tcp/ip'],
  ['rtu-over-tcp', 'rtu over tcp, modbus rtu over tcp, rtu tcp'],
  ['serial', 'serial, serial (rtu), rtu, modbus rtu, rs485'],
);
const PARITIES = wordsFor(['none', 'none, n, no'], ['even', 'even, e'], ['odd', 'odd, o']);
const SERIAL_PORT = /^(\/.+|COM\d+)$/i;
const HOST_AND_PORT = /^(?:\[(?<bracketed>.+)\]|(?<plain>[^:]+?))(?: ?: ?(?<port>\d+))?$/;

/** A resolver reads `127.0.0.010` as octal and `127.1` as short for an address, and so would dial another machine. */
function plainHost(host: string): string {
  if (!/^[\d.,]+(e\+?\d+)?$/i.test(host)) return host;
  const parts = host.split('.').map((part) => (/^\d{1,3}$/.test(part) ? Number(part) : NaN));
  if (parts.length === 4 && parts.every((part) => part <= 255)) return parts.join('.');
  throw rowFault(
    `The host ${quoted(host)} is not an IP address. If the spreadsheet made it a number, type it as text.`,
  );
}

interface Address {
  type?: Link['type'];
  host?: string;
  port?: number;
  path?: string;
  baudRate?: number;
  parity?: string;
  stopBits?: number;
}

/** What the host cell says by itself. */
function addressIn(text: string): Address {
  if (text.includes('://')) {
    const link = parseLink(text);
    if (link.type === 'serial') return text.includes('?') ? link : { type: link.type, path: link.path };
    return /:\d+\/?$/.test(text) ? link : { type: link.type, host: link.host };
  }
  if (SERIAL_PORT.test(text)) return { type: 'serial', path: text };
  const { bracketed, plain, port } = HOST_AND_PORT.exec(text)?.groups ?? {};
  const host = bracketed ?? plain ?? text;
  if (host.includes(':') && !URL.canParse(`tcp://[${host.split('%')[0]}]`)) {
    throw rowFault(`The host ${quoted(text)} must be a host name or an IP address, with or without :port.`);
  }
  return { host, port: port === undefined ? undefined : Number(port) };
}

/** The link of a row, still to be checked against its schema. What the row leaves out stays as it was `before`. */
export function linkOf(values: Values, hostCell: string, before?: Link): Address {
  const address = addressIn(hostCell.normalize('NFKC'));
  const kept: Address = before && (before.type === 'serial') === (address.type === 'serial') ? before : {};

  function settle<Field extends keyof Address>(field: Field, column: string, inColumn: Address[Field]) {
    if (inColumn !== undefined && address[field] !== undefined && inColumn !== address[field]) {
      throw rowFault(`The host ${quoted(hostCell)} disagrees with the ${column} ${quoted(String(inColumn))}.`);
    }
    return inColumn ?? address[field] ?? kept[field];
  }

  const type = settle('type', 'link type', values.word('link type', TYPES, 'tcp, rtu-over-tcp or serial')) ?? 'tcp';
  if (type !== 'serial') {
    return {
      type,
      host: plainHost(address.host ?? ''),
      port: settle('port', 'port', values.number('port', 1, 65_535)),
    };
  }
  return {
    type,
    path: address.path ?? hostCell,
    baudRate: settle('baudRate', 'baud rate', values.number('baud rate', 300, 921_600)),
    parity: settle('parity', 'parity', values.word('parity', PARITIES, 'none, even or odd')),
    stopBits: settle('stopBits', 'stop bits', values.number('stop bits', 1, 2)),
  };
}
