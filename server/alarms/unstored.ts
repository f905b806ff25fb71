// Open screens hear of an alarm once it is stored. While storage is down they are shown these instead.
import type { UnstoredAlarm } from '@/lib/api/events';
import type { Context } from '../context';
import type { Change } from './changes';

const MOST_KEPT = 5000;

export function noteUnstored({ storage }: Context, change: Change): void {
  if (!storage) return;
  const alarms = storage.unstoredAlarms;
  if (change.type === 'clear') {
    const alarm = alarms.get(change.id);
    if (alarm) alarms.set(change.id, { ...alarm, active: false });
  }
  if (change.type !== 'raise' || change.row.notice) return;
  const { id, row } = change;
  const { deviceId, deviceName, siteId, siteName, timeZone, label } = row;
  const severity = row.severity as UnstoredAlarm['severity'];
  const raisedAt = new Date(row.raisedAt).toISOString();
  alarms.set(id, { id, deviceId, deviceName, siteId, siteName, timeZone, label, severity, raisedAt, active: true });
  const [oldest] = alarms.keys();
  if (oldest && alarms.size > MOST_KEPT) alarms.delete(oldest);
}

export function noteStored({ storage }: Context, changes: Change[]): void {
  for (const change of changes) if (change.type === 'raise') storage?.unstoredAlarms.delete(change.id);
}
