import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';

const ORIGIN = 'https://127.0.0.1:8443';

function startWorker(windows = []) {
  const listeners = {};
  const self = {
    addEventListener: (type, listener) => (listeners[type] = listener),
    location: { origin: ORIGIN },
    registration: { showNotification: vi.fn() },
    clients: { matchAll: async () => windows, openWindow: vi.fn() },
  };
  runInNewContext(readFileSync('public/push-worker.js', 'utf8'), { self, URL });
  const fire = (type, event) => new Promise((waitUntil) => listeners[type]({ ...event, waitUntil }));
  const tap = (path) => fire('notificationclick', { notification: { close() {}, data: { path } } });
  return { ...self, listeners, fire, tap };
}

test('every push shows a notification, and no request is intercepted', async () => {
  const { fire, registration, listeners } = startWorker();
  await fire('push', { data: { json: () => ({ title: 'Shutdown', path: '/alarms/a1', tag: 'a1', urgent: true }) } });
  await fire('push', { data: null });
  expect(registration.showNotification.mock.calls).toMatchObject([
    ['Shutdown', { tag: 'a1', renotify: true, requireInteraction: true, data: { path: '/alarms/a1' } }],
    ['GenDeck', { renotify: false }],
  ]);
  expect(listeners).not.toHaveProperty('fetch');
});

test("a tap opens the alarm, or focuses the window that shows it, and never leaves GenDeck's origin", async () => {
  const shown = { url: `${ORIGIN}/alarms/a1`, focus: vi.fn() };
  const { tap, clients } = startWorker([shown]);
  for (const path of ['/alarms/a1', '/alarms/a2', '//127.0.0.2/']) await tap(path);
  expect(shown.focus).toHaveBeenCalledOnce();
  expect(clients.openWindow.mock.calls).toEqual([[`${ORIGIN}/alarms/a2`], [ORIGIN]]);
});
