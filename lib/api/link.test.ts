import { expect, test } from 'vitest';
import { parseLink } from './link';

test.each([
  ['tcp://127.0.0.1:1502', '127.0.0.1', 1502],
  ['TCP://localhost/', 'localhost', 502],
  ['tcp://[::1]:65535', '::1', 65_535],
])('reads %s', (text, host, port) => {
  expect(parseLink(text)).toEqual({ type: 'tcp', host, port });
});

test.each([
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
