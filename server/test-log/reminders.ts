import type { Device } from '@/lib/api/fleet';
import type { Due, Standing } from '@/lib/api/test-log';
import { dayText } from '@/lib/test-log/days';
import { TEST_NAMES } from '@/lib/test-log/words';
import type { AlarmRaiser } from '../alarms/types';
import type { Context } from '../context';
import { queueNotice } from '../notify/outbox';
import { testStatusOf } from './queries';
import { devicesOf } from './subjects';

function reminderOf({ source, name }: Standing, { test, status, dueOn, certain, reason }: Due) {
  const what = source === null ? 'Monthly operation' : TEST_NAMES[test];
  const state = status === 'overdue' ? 'overdue since' : 'due by';
  return {
    point: `testLog.${source ?? 'switch'}.${test}.${status}.${dueOn}`,
    label: `${what} of ${name} ${certain ? 'is' : 'may be'} ${state} ${dayText(dueOn)}`,
    advice: reason,
  };
}

type Reminder = ReturnType<typeof reminderOf>;

async function sendOnce({ db, now }: Context, device: Device, { point, label, advice }: Reminder) {
  const { id, siteId, siteName, simulated } = device;
  const key = `test.due/${id}/${point}`;
  await db.$transaction(async (tx) => {
    const { count } = await tx.testReminder.createMany({ data: { key }, skipDuplicates: true });
    if (count === 0) return;
    const message = { subject: `${siteName}: ${label}`, text: `${label}. ${advice}`, path: `/sites/${siteId}/tests` };
    await queueNotice(tx, { key, event: 'test.due', siteId, simulated, ...message }, now());
  });
}

/** One message as a date draws near and one when it has passed, and a notice for as long as either is so. */
export async function remind(context: Context, alarms: AlarmRaiser, siteId: string): Promise<void> {
  const { db, now } = context;
  const devices = await devicesOf(db, siteId);
  if (devices.length === 0) return;
  const { rules, subjects } = await testStatusOf(db, siteId, now());
  for (const device of devices) {
    const reminders = subjects
      .filter(({ deviceId }) => rules.reminders && deviceId === device.id)
      .flatMap((subject) =>
        subject.due.filter(({ status }) => status !== 'scheduled').map((due) => reminderOf(subject, due)),
      );
    for (const point of alarms.activePoints(device.id, 'testLog')) {
      if (!reminders.some((reminder) => reminder.point === point)) alarms.clear(device.id, point, now());
    }
    for (const reminder of reminders) {
      await sendOnce(context, device, reminder);
      alarms.raise(device, { ...reminder, origin: 'testLog', severity: 'warning', notice: true }, now());
    }
  }
}
