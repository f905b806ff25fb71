// Screens are on web processes, and alarms wait on workers.
import type { UnstoredAlarm } from '@/lib/api/events';
import type { Storage } from '../storage-health';
import type { Relay } from './relay';
import type { Standing } from './standing';

const REPORT_EVERY_MS = 1000;
const BELIEVED_MS = 2.5 * REPORT_EVERY_MS;

/** For as long as a worker's values are shown as live while it cannot store them, it says so. */
export function reportStorage(storage: Storage, relay: Relay, standing: Standing) {
  const timer = setInterval(() => {
    if (storage.isDown() && standing.isOwner())
      relay.send('storageDown', standing.token, [...storage.unstoredAlarms.values()]);
  }, REPORT_EVERY_MS);
  return { stop: () => Promise.resolve(clearInterval(timer)) };
}

/** A web process's storage, which is also down while a worker's is. */
export function withWorkersStorage(own: Storage, relay: Relay): Storage {
  const reports = new Map<number, { alarms: UnstoredAlarm[]; atMs: number }>();
  relay.heard.on('storageDown', (token, alarms) => reports.set(token, { alarms, atMs: performance.now() }));

  function current() {
    for (const [token, { atMs }] of reports) if (performance.now() - atMs > BELIEVED_MS) reports.delete(token);
    return [...reports.values()];
  }

  return {
    ...own,
    isDown: () => current().length > 0 || own.isDown(),
    get unstoredAlarms() {
      const alarms = current().flatMap((report) => report.alarms);
      alarms.sort((one, other) => Date.parse(one.raisedAt) - Date.parse(other.raisedAt));
      return new Map(alarms.map((alarm) => [alarm.id, alarm]));
    },
  };
}
