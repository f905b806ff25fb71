import { expect, test } from 'vitest';
import { networkOf } from '../auth/sign-in-limit';
import { createAddressReader, isOwnOrigin } from './caller';

const publicUrl = 'https://power.example.com';

test.each([
  [{}, '127.0.0.1', '192.0.2.7', '127.0.0.1'],
  [{ publicUrl }, '::ffff:127.0.0.1', '192.0.2.6, 192.0.2.7', '192.0.2.7'],
  [{ publicUrl }, '192.0.2.1', '192.0.2.7', '192.0.2.1'],
  [{ publicUrl }, '::1', '[2001:db8::1]:4711', '2001:db8::1'],
  [{ publicUrl }, '127.0.0.1', '192.0.2.7, unknown', '127.0.0.1'],
  [{ publicUrl, trustedProxies: ['192.0.2.1'] }, '127.0.0.1', '192.0.2.7', '127.0.0.1'],
  [{ trustedProxies: ['192.0.2.0/30'] }, '192.0.2.1', '192.0.2.6, 192.0.2.7:80, 192.0.2.2', '192.0.2.7'],
])('with %j, a request from %s forwarded for "%s" is from %s', (settings, remoteAddress, forwarded, expected) => {
  expect(createAddressReader(settings)({ socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } })).toBe(
    expected,
  );
});

test('the public host without TLS is another origin', () => {
  const from = (origin) => isOwnOrigin(new Headers({ origin, host: 'power.example.com' }), { publicUrl });
  expect([from(publicUrl), from('http://power.example.com')]).toEqual([true, false]);
});

test('the addresses of one IPv6 subscriber count as one', () => {
  expect(['2001:db8::1', '2001:DB8:0:0:1:2:3:4', '2001:db8::1:0:0:0:1'].map(networkOf)).toEqual([
    '2001:db8:0:0::/64',
    '2001:db8:0:0::/64',
    '2001:db8:0:1::/64',
  ]);
});
