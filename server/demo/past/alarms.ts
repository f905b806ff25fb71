import type { Change } from '../../alarms/changes';
import { AlarmTracker } from '../../alarms/tracker';
import type { Context } from '../../context';
import type { Prisma } from '../../db/generated/client';

/** Raises alarms as live polls do, but stores only those that ended, as acknowledged, and tells nobody. */
export function startPastAlarms({ db, events }: Context, acknowledgedBy: string) {
  const rows = new Map<string, Prisma.AlarmCreateManyInput>();
  function keep(change: Change) {
    if (change.type === 'forget') return;
    if (change.type === 'raise') return void rows.set(change.id, { id: change.id, ...change.row });
    const row = rows.get(change.id);
    if (row && change.type === 'amend') Object.assign(row, change.data);
    if (row && change.type === 'clear') {
      row.clearedAt = new Date(change.at);
      row.clearReason = change.reason;
      if (!row.notice) Object.assign(row, { acknowledgedAt: row.clearedAt, acknowledgedBy });
    }
  }
  const tracker = new AlarmTracker(keep);
  events.on('poll', tracker.poll.bind(tracker));
  return {
    async stop() {
      await db.alarm.createMany({ data: [...rows.values()].filter(({ clearedAt }) => clearedAt) });
    },
  };
}
