import type { Alarm } from '@/lib/api/alarms';
import type { Context } from '../context';

/** Tells the listeners of alarms that are stored. */
export function publish({ events, log }: Context, alarms: Alarm[]): void {
  for (const alarm of alarms) {
    try {
      events.emit('alarm.changed', alarm);
    } catch (err) {
      // Thrown on, it would pass for a failed write, and hold up every later alarm.
      log.error({ err, alarmId: alarm.id }, 'A listener to alarms failed');
    }
  }
}
