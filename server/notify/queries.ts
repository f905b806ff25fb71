import type { Attempt, Channel, ChannelType, DeliveryEntry, Routing } from '@/lib/api/channels';
import type { List } from '@/lib/api/common';
import { notFound } from '@/lib/errors';
import type { Content } from '@/lib/notify/content';
import type { Db } from '../db/client';
import type { Channel as ChannelRow, Prisma } from '../db/generated/client';
import { contentOf } from './attempt';
import { sealedOf } from './config';
import { FAILING_AFTER } from './record';
import { TEST_EVENT } from './store';

/** Gives the function that presents these channels, with their backlogs counted. */
export async function presenterOf(db: Db, rows: ChannelRow[]): Promise<(row: ChannelRow) => Channel> {
  const counts = await db.$queryRaw<{ id: string; waiting: number; failed: number }[]>`
    SELECT c.id,
      (SELECT count(*)::int FROM deliveries WHERE channel_id = c.id AND status = 'pending') AS waiting,
      (SELECT count(*)::int FROM deliveries WHERE channel_id = c.id AND status = 'failed' AND thread <> ${TEST_EVENT}) AS failed
    FROM unnest(${rows.map(({ id }) => id)}::uuid[]) AS c (id)`;
  return (row) => ({
    ...{ id: row.id, type: row.type as ChannelType, name: row.name, enabled: row.enabled },
    ...(row.routing as Routing),
    config: row.config as Channel['config'],
    secrets: Object.keys(sealedOf(row)),
    destination: row.destination,
    failing: row.enabled && row.failures >= FAILING_AFTER,
    failingSince: row.failingSince?.toISOString() ?? null,
    lastError: row.lastError,
    lastSentAt: row.lastSentAt?.toISOString() ?? null,
    ...{ waiting: 0, failed: 0, ...counts.find(({ id }) => id === row.id) },
  });
}

function summaryOf(content: Content) {
  if (content.kind === 'digest') throw new Error('A digest is never stored');
  if (content.kind === 'notice') {
    const { event, subject, simulated = false } = content.notice;
    return { event, subject, simulated };
  }
  const { siteName, deviceName, label, simulated } = content.alarm;
  return { event: content.event, subject: `${label} · ${deviceName} · ${siteName}`, simulated };
}

interface Page {
  cursor?: string;
  limit: number;
}

const before = (cursor?: string) => (cursor === undefined ? undefined : { lt: BigInt(cursor) });

export async function listDeliveries(
  db: Db,
  { cursor, limit, ...filter }: Page & Prisma.DeliveryWhereInput,
): Promise<List<DeliveryEntry>> {
  const rows = await db.delivery.findMany({
    where: { ...filter, serial: before(cursor) },
    omit: { attachment: true },
    include: { channel: { select: { name: true } } },
    orderBy: { serial: 'desc' },
    take: limit + 1,
  });
  const items = rows.slice(0, limit).map((row) => ({
    ...{ id: row.id, channelId: row.channelId, channelName: row.channel.name, alarmId: row.alarmId },
    ...summaryOf(contentOf(row)),
    status: row.status as DeliveryEntry['status'],
    reason: row.reason as DeliveryEntry['reason'],
    createdAt: row.createdAt.toISOString(),
    dueAt: row.status === 'pending' ? row.dueAt.toISOString() : null,
    attemptCount: row.tries,
  }));
  return { items, nextCursor: rows.length > limit ? String(rows[limit - 1]?.serial) : null };
}

export async function listAttempts(db: Db, deliveryId: string, { cursor, limit }: Page): Promise<List<Attempt>> {
  if ((await db.delivery.count({ where: { id: deliveryId } })) === 0) throw notFound('delivery');
  const rows = await db.deliveryAttempt.findMany({
    where: { deliveryId, id: before(cursor) },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const items = rows
    .slice(0, limit)
    .map(({ at, durationMs, error, batchSize }) => ({ at: at.toISOString(), durationMs, error, batchSize }));
  return { items, nextCursor: rows.length > limit ? String(rows[limit - 1]?.id) : null };
}
