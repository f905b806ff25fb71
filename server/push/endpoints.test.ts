import { expect, test } from 'vitest';
import { isAllowedEndpoint } from './endpoints';

test.each([
  ['https://fcm.googleapis.com/fcm/send/x', true],
  ['https://updates.push.services.mozilla.com/wpush/v2/x', true],
  ['https://web.push.apple.com/x', true],
  ['https://wns2-par02p.notify.windows.com/w/?token=x', true],
  ['http://127.0.0.1:8080/x', true],
  ['http://127.0.0.1:8081/x', false],
  ['https://127.0.0.1/x', false],
  ['ftp://127.0.0.1:8080/x', false],
  ['http://fcm.googleapis.com/x', false],
  ['https://fcm.googleapis.com:8443/x', false],
  ['https://fcm.googleapis.com.example.com/x', false],
  ['https://fcm.googleapis.com@example.com/x', false],
  ['https://example.com/.push.apple.com', false],
  ['https://notpush.apple.com/x', false],
])('%s: %s', (endpoint, allowed) => {
  expect(isAllowedEndpoint(endpoint, ['127.0.0.1:8080'])).toBe(allowed);
});
