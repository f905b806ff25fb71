// Shows push messages. It has no fetch handler and no cache: a stored page or reading would pass for a live one.

self.addEventListener('install', () => self.skipWaiting());

function messageOf(event) {
  try {
    return event.data.json() ?? {};
  } catch {
    return {};
  }
}

// Every push must show something, or the browser withdraws the subscription.
self.addEventListener('push', (event) => {
  const { title = 'GenDeck', body = 'Open GenDeck to see what happened.', path, tag, urgent } = messageOf(event);
  event.waitUntil(
    self.registration.showNotification(title, {
      body,
      tag,
      // News of an alarm replaces its earlier notification, which would otherwise happen in silence.
      renotify: Boolean(tag),
      requireInteraction: Boolean(urgent),
      icon: '/icons/192.png',
      data: { path },
    }),
  );
});

async function show(path = '/alarms') {
  const wanted = new URL(path, self.location.origin);
  const url = wanted.origin === self.location.origin ? wanted.href : self.location.origin;
  // A window on another page is left alone, as someone may be in the middle of a command there.
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const open = windows.find((window) => window.url === url);
  await (open ? open.focus() : self.clients.openWindow(url));
}

self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  event.waitUntil(show(event.notification.data?.path));
});
