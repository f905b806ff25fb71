import { expect, test } from 'vitest';
import { parseLink, urlOf } from './link';

test.each([
  ['tcp://127.0.0.1:1502', '127.0.0.1', 1502],
  ['TCP://localhost/', 'localhost', 502],
  ['tcp://[::1]:65535', '::1', 65_535],
])('reads %s', (text, host, port) => {
  expect(parseLink(text)).toEqual({ type: 'tcp', host, port });
});

test.each([
  ['rtu-over-tcp://localhost', { type: 'rtu-over-tcp', host: 'localhost', port: 4001 }],
  ['serial:///dev/ttyS0', { type: 'serial', path: '/dev/ttyS0', baudRate: 9600, parity: 'none', stopBits: 1 }],
  [
    'serial://COM3?stopBits=2&parity=Even&baudRate=19200',
    { type: 'serial', path: 'COM3', baudRate: 19_200, parity: 'even', stopBits: 2 },
  ],
])('reads %s, and what it writes for it', (text, link) => {
  expect([parseLink(text), parseLink(urlOf(parseLink(text)))]).toEqual([link, link]);
});

test.each([
  ['serial://dev/ttyS0', 'full path'],
  ['serial:///dev/ttyS0?baud=9600', 'unknown setting "baud"'],
  ['serial:///dev/ttyS0?baudRate=fast', 'baudRate from 300'],
  ['serial:///dev/ttyS0?parity=mark', 'none, even or odd'],
  ['serial:///dev/ttyS0?stopBits=1&stopBits=2', 'stopBits twice'],
  ['127.0.0.1:502', 'does not begin with its type'],
  ['http://localhost', 'type http, which is not supported'],
  ['tcp://:502', 'needs a host name'],
  ['tcp://me@localhost', 'needs a host name'],
  ['tcp://localhost:65536', 'port from 1 to 65535'],
  ['tcp://localhost:0x10', 'port from 1 to 65535'],
  ['tcp://localhost:', 'port from 1 to 65535'],
  ['tcp://localhost:502/1', 'only a host and a port'],
  ['tcp://::1', 'in brackets'],
])('says what is wrong with %s', (text, reason) => {
  expect(() => parseLink(text)).toThrow(reason);
});
