import { expect, test } from 'vitest';
import { isRefusedHost } from './addresses';

test.each([
  ...['169.254.169.254', '169.254.0.1', '169.254.169.254.', '2852039166', '0xa9fea9fe', '0251.0376.0251.0376'],
  ...[
    '169.254.43518',
    '１６９。２５４。１。１',
    '%31%36%39.254.1.1',
    '100.100.100.200',
    '168.63.129.16',
    '192.0.0.192',
  ],
  ...['fe80::1', '[FE80::1]', 'febf::1', 'fe80::1%eth0', 'fd00:ec2::254', 'fd00:0ec2:0:0:0:0:0:0254', 'fd20:ce::254'],
  ...['::ffff:169.254.169.254', '[::ffff:a9fe:a9fe]', '::169.254.1.1', '::ffff:0:a9fe:1', '64:ff9b::a9fe:a9fe'],
  ...['2002:a9fe:a9fe::1', 'metadata.google.internal', 'METADATA.google.internal.', 'metadata', '', 'a b'],
])('%j is refused', (host) => expect(isRefusedHost(host)).toBe(true));

test.each([
  ...['127.0.0.1', 'localhost', '::1', '[::1]', '10.0.0.5', '192.168.1.10', '172.16.0.1', '169.253.1.1', '169.255.0.1'],
  ...[
    'fd12:3456::1',
    'fec0::1',
    '::ffff:10.0.0.5',
    '2001:db8::a9fe:a9fe',
    '169.254.example.com',
    'metadata.example.com',
  ],
])('%j is allowed', (host) => expect(isRefusedHost(host)).toBe(false));
