import { expect, test } from 'vitest';
import { checkDemoLink } from './demo-links';

test.each(['127.0.0.1', '127.8.0.2', 'LocalHost', '::1'])('the demo takes %s', (host) => {
  expect(() => checkDemoLink({ type: 'tcp', host, port: 502 })).not.toThrow();
});

test.each([{ host: '192.0.2.1' }, { host: '127.example' }, { path: '/dev/ttyUSB0' }])('the demo refuses %j', (link) => {
  expect(() => checkDemoLink(link)).toThrow(/without --demo/);
});
