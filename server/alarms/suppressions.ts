// Shelving a point and taking a device out of service.
import type { AlarmScope, Suppression } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import { notFound } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import { type Principal, seesSite, siteScope } from '../auth/principal';
import type { Context } from '../context';
import type { Db } from '../db/client';
import type { AlarmSuppression, Prisma } from '../db/generated/client';
import { findDevice, toDevice } from '../fleet/queries';
import { inAlarmTransaction, resettle } from './announcing';
import { namesOf } from './changes';
import { publish } from './publish';

const toSuppression = ({ since, until, ...row }: AlarmSuppression, device: Device): Suppression => ({
  ...row,
  ...namesOf(device),
  type: row.point === null ? 'outOfService' : 'shelved',
  since: since.toISOString(),
  until: until?.toISOString() ?? null,
});

const auditOf = ({ point, label, reason, until }: AlarmSuppression, device: Device) => ({
  subject: device.name,
  siteId: device.siteId,
  deviceId: device.id,
  details: { ...(point !== null && { point, label }), reason, until },
});

/** Replaces any that the device and point have. */
export async function suppress(
  context: Context,
  principal: Principal,
  device: Device,
  wanted: Pick<AlarmSuppression, 'point' | 'label' | 'reason' | 'until'>,
): Promise<Suppression> {
  const at = new Date(context.now());
  const deviceId = device.id;
  const { row, alarms } = await inAlarmTransaction(context.db, async (tx) => {
    await tx.alarmSuppression.deleteMany({ where: { deviceId, point: wanted.point } });
    const row = await tx.alarmSuppression.create({ data: { ...wanted, deviceId, by: principal.name, since: at } });
    const action = row.point === null ? 'alarm.takeOutOfService' : 'alarm.shelve';
    await recordAudit(tx, principal, { action, ...auditOf(row, device), at });
    return { row, alarms: await resettle(tx, { deviceId }, at.getTime()) };
  });
  publish(context, alarms);
  context.events.emit('invalidated', { resource: 'alarms' }, device.siteId);
  return toSuppression(row, device);
}

/** With no `principal`, its time has run out. */
async function end(context: Context, principal: Principal | null, row: AlarmSuppression, device: Device | null) {
  const at = new Date(context.now());
  const alarms = await inAlarmTransaction(context.db, async (tx) => {
    const { count } = await tx.alarmSuppression.deleteMany({ where: { id: row.id } });
    if (count === 0 || !device) return [];
    const action = row.point === null ? 'alarm.returnToService' : 'alarm.unshelve';
    await recordAudit(tx, principal, { action, ...auditOf(row, device), at });
    return resettle(tx, { deviceId: device.id }, at.getTime());
  });
  publish(context, alarms);
  if (device) context.events.emit('invalidated', { resource: 'alarms' }, device.siteId);
}

export async function lift(context: Context, principal: Principal, id: string): Promise<void> {
  const row = await context.db.alarmSuppression.findUnique({ where: { id } });
  const device = row && (await findDevice(context.db, row.deviceId));
  if (!row || !device || !seesSite(principal, device.siteId)) throw notFound('shelf or device out of service');
  await end(context, principal, row, device);
}

/** Ends the silences whose time has come. Gives the ids of the devices that stay out of service. */
export async function sweep(context: Context): Promise<Set<string>> {
  const { db, now } = context;
  // Mostly there is nothing to do, and this runs every few seconds.
  const [silences] = await db.$queryRaw<{ exist: boolean }[]>`
    SELECT EXISTS (SELECT FROM alarm_suppressions)
      OR EXISTS (SELECT FROM alarms WHERE cleared_at IS NULL AND suppressed_as = 'suppressedByDesign') AS exist`;
  if (!silences?.exist) return new Set();
  const isOver = ({ until }: AlarmSuppression) => until !== null && until.getTime() <= now();
  const rows = await db.alarmSuppression.findMany({
    where: { OR: [{ point: null }, { until: { lte: new Date(now()) } }] },
  });
  for (const row of rows.filter(isOver)) await end(context, null, row, await findDevice(db, row.deviceId));

  const covered: Prisma.AlarmWhereInput = { clearedAt: null, suppressedAs: 'suppressedByDesign' };
  if (await db.alarm.findFirst({ where: covered, select: { id: true } }))
    publish(context, await inAlarmTransaction(db, (tx) => resettle(tx, covered, now())));
  return new Set(rows.filter((row) => row.point === null && !isOver(row)).map(({ deviceId }) => deviceId));
}

export async function listSuppressions(db: Db, principal: Principal, { deviceId, siteId }: AlarmScope) {
  const rows = await db.alarmSuppression.findMany({ where: { deviceId }, orderBy: { id: 'desc' } });
  const seen = await db.device.findMany({
    where: { id: { in: rows.map((row) => row.deviceId) }, AND: [{ siteId: siteScope(principal) }, { siteId }] },
    include: { site: true },
  });
  const devices = new Map(seen.map((row) => [row.id, toDevice(row)]));
  return rows.flatMap((row) => {
    const device = devices.get(row.deviceId);
    return device ? [toSuppression(row, device)] : [];
  });
}
