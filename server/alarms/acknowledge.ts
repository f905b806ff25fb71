import type { Alarm } from '@/lib/api/alarms';
import { notFound } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import { type Principal, siteScope } from '../auth/principal';
import type { Context } from '../context';
import { inAlarmTransaction } from './announcing';
import { publish } from './publish';
import { toAlarm } from './queries';

/** All or none. An alarm's first acknowledgement stands: a later one changes nothing. */
export async function acknowledge(context: Context, principal: Principal, ids: string[], note = ''): Promise<Alarm[]> {
  const at = new Date(context.now());
  const where = { id: { in: ids }, siteId: siteScope(principal) };
  const { updated, rows } = await inAlarmTransaction(context.db, async (tx) => {
    const updated = await tx.alarm.updateManyAndReturn({
      where: { ...where, acknowledgedAt: null },
      data: {
        acknowledgedAt: at,
        acknowledgedBy: principal.name,
        acknowledgedById: principal.userId,
        note: note || null,
      },
    });
    const rows = await tx.alarm.findMany({ where });
    if (rows.length < new Set(ids.map((id) => id.toLowerCase())).size) throw notFound('alarm');

    // An entry a device, which keeps a thousand acknowledgements to a short transaction.
    const byDevice = new Map(updated.map((row) => [`${row.siteId} ${row.deviceId}`, row]));
    for (const { siteId, deviceId, deviceName } of byDevice.values()) {
      const own = updated.filter((row) => row.deviceId === deviceId && row.siteId === siteId);
      const details = {
        alarms: own.map(({ label }) => label),
        alarmIds: own.map(({ id }) => id),
        note: note || undefined,
      };
      await recordAudit(tx, principal, {
        action: 'alarm.acknowledge',
        subject: deviceName,
        siteId,
        deviceId,
        details,
        at,
      });
    }
    return { updated, rows };
  });
  publish(context, updated.map(toAlarm));
  return rows.map(toAlarm);
}
