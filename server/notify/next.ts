// Decides what a channel sends next, and holds or skips what should not go.
import type { DeliveryEntry, Routing } from '@/lib/api/channels';
import { quietUntil } from '@/lib/notify/timing';
import type { Db } from '../db/client';
import { type Channel as ChannelRow, type Delivery as DeliveryRow, Prisma } from '../db/generated/client';
import { contentOf } from './attempt';
import { keyOf } from './outbox';

/** People get this many messages about warnings in the window. After that, one digest in each gap. */
const FLOOD = { messages: 3, windowMs: 15 * 60_000, gapMs: 5 * 60_000 };
const LARGEST_DIGEST = 500;
const LONGEST_SERIES = 50;
const SILENCE_RECHECK_MS = 60_000;

interface Verdict {
  reason: DeliveryEntry['reason'];
  /** Skipped for good if left out. */
  heldUntil?: number;
}

const isDue = (at: Date) => Prisma.sql`d.status = 'pending' AND d.due_at <= ${at}`;
/**
 * One that has reached somebody blocks nothing, or one full mailbox would keep later alarms from everybody.
 * The status is spelt as in the index `deliveries_thread`.
 */
const earlierInThread = Prisma.sql`
  SELECT FROM deliveries e
  WHERE e.channel_id = d.channel_id AND e.thread = d.thread AND e.serial < d.serial
    AND e.status NOT IN ('sent', 'failed', 'skipped') AND cardinality(e.reached) = 0`;

/** Whether the delivery `d` can go now. OFFSET keeps it an index probe: after a flood the planner's figures are stale. */
export const isReady = (at: Date) => Prisma.sql`${isDue(at)} AND NOT EXISTS (${earlierInThread} OFFSET 0)`;

async function load(db: Db, choice: Prisma.Sql): Promise<DeliveryRow[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`SELECT d.id FROM deliveries d WHERE ${choice}`;
  if (rows.length === 0) return [];
  return db.delivery.findMany({ where: { id: { in: rows.map(({ id }) => id) } }, orderBy: { serial: 'asc' } });
}

async function judge(db: Db, channel: ChannelRow, batch: DeliveryRow[], now: number) {
  const events = batch.map(contentOf).filter((content) => content.kind === 'alarm');
  const escalated = events.filter((each) => each.escalatedAfterMinutes).map(({ alarm }) => alarm.id);
  const raiseKeys = events.flatMap(({ event, alarm }) =>
    event === 'alarm.cleared' ? keyOf(alarm.id, 'alarm.raised') : [],
  );
  const unhandled = escalated.length
    ? await db.alarm.findMany({ where: { id: { in: escalated }, clearedAt: null, acknowledgedAt: null } })
    : [];
  // A raise that is still pending is in this same digest or series.
  const announced = raiseKeys.length
    ? await db.delivery.findMany({
        select: { alarmId: true },
        where: {
          ...{ channelId: channel.id, key: { in: raiseKeys } },
          OR: [{ status: { in: ['sent', 'pending'] } }, { reached: { isEmpty: false } }],
        },
      })
    : [];
  const { quietHours } = channel.routing as Routing;
  const zones = new Set(batch.flatMap(({ timeZone }) => timeZone ?? []));
  const quietEnds = new Map([...zones].map((zone) => [zone, quietHours && quietUntil(quietHours, zone, now)]));

  return (row: DeliveryRow): Verdict | undefined => {
    const content = contentOf(row);
    if (content.kind === 'alarm' && content.event === 'alarm.cleared') {
      if (!announced.some(({ alarmId }) => alarmId === row.alarmId)) return { reason: 'unannounced' };
    } else if (content.kind === 'alarm' && content.escalatedAfterMinutes) {
      const alarm = unhandled.find(({ id }) => id === row.alarmId);
      if (!alarm) return { reason: 'handled' };
      if (alarm.suppressedAs) return { reason: 'escalation', heldUntil: now + SILENCE_RECHECK_MS };
    }
    const heldUntil = !row.urgent && row.timeZone && quietEnds.get(row.timeZone);
    return heldUntil ? { reason: 'quietHours', heldUntil } : undefined;
  };
}

/** Says whether there was anything to set aside. */
async function setAside(db: Db, batch: DeliveryRow[], verdictOf: (row: DeliveryRow) => Verdict | undefined) {
  const verdicts = batch.flatMap((row) => {
    const verdict = verdictOf(row);
    return verdict ? { id: row.id, reason: verdict.reason, until_ms: verdict.heldUntil } : [];
  });
  if (verdicts.length === 0) return false;
  await db.$executeRaw`
    UPDATE deliveries d SET reason = v.reason, due_at = coalesce(to_timestamp(until_ms / 1000), due_at),
      status = CASE WHEN until_ms IS NULL THEN 'skipped' ELSE status END
    FROM jsonb_to_recordset(${JSON.stringify(verdicts)}::jsonb) AS v (id uuid, reason text, until_ms float8)
    WHERE d.id = v.id`;
  return true;
}

async function recentWarnings(db: Db, channelId: string, now: number) {
  const [recent] = await db.$queryRaw<[{ messages: number; last: Date | null }]>`
    SELECT coalesce(round(sum(1.0 / a.batch_size)), 0)::int AS messages, max(a.at) AS last
    FROM delivery_attempts a JOIN deliveries d ON d.id = a.delivery_id
    WHERE a.at > ${new Date(now - FLOOD.windowMs)}
      AND (a.error IS NULL OR (cardinality(d.reached) > 0 AND a.at = d.first_tried_at))
      AND d.channel_id = ${channelId}::uuid AND d.alarm_id IS NOT NULL AND NOT d.urgent`;
  return recent;
}

/** One message, or several that go as a digest. */
export type Batch = DeliveryRow[];

const ofChannel = ({ id }: ChannelRow) => Prisma.sql`d.channel_id = ${id}::uuid`;

/**
 * What follows `first` for as long as each goes through, so a clear may be in it behind its raise. Fetching them
 * together spares a flood most of its trips to the database, each of which waits behind polls.
 */
async function seriesFrom(db: Db, channel: ChannelRow, first: DeliveryRow, now: number) {
  const at = new Date(now);
  // Behind a notice to people there may be warnings, which go by the rules for floods.
  const followers =
    channel.failures === 0 && first.tries === 0 && (first.urgent || channel.type === 'webhook')
      ? await load(
          db,
          Prisma.sql`${ofChannel(channel)} AND ${isDue(at)}
            AND d.urgent = ${first.urgent} AND d.tries = 0 AND d.serial > ${first.serial}
            AND NOT EXISTS (${earlierInThread} AND (e.due_at > ${at} OR e.tries > 0 OR e.serial < ${first.serial}) OFFSET 0)
            ORDER BY serial LIMIT ${LONGEST_SERIES - 1}`,
        )
      : [];
  const series = [first, ...followers];
  if (await setAside(db, series, await judge(db, channel, series, now))) return 'again';
  return series.map((row) => [row]);
}

/** Of warnings for people. */
async function digestFrom(db: Db, channel: ChannelRow, first: DeliveryRow, now: number) {
  const at = new Date(now);
  // Only what the same people still lack goes together, so that nobody is told twice.
  const batch = await load(
    db,
    Prisma.sql`${ofChannel(channel)} AND ${isDue(at)} AND d.alarm_id IS NOT NULL AND NOT d.urgent
      AND d.reached @> ${first.reached}::text[] AND d.reached <@ ${first.reached}::text[]
      AND NOT EXISTS (${earlierInThread} AND e.due_at > ${at} OFFSET 0) ORDER BY serial LIMIT ${LARGEST_DIGEST}`,
  );
  if (batch.length === 0) return [];
  if (await setAside(db, batch, await judge(db, channel, batch, now))) return 'again';
  if (first.reached.length > 0) return [batch];

  const { messages, last } = await recentWarnings(db, channel.id, now);
  if (messages + batch.length <= FLOOD.messages) return [[first]];
  const heldUntil = (last?.getTime() ?? 0) + FLOOD.gapMs;
  if (messages < FLOOD.messages || heldUntil <= now) return [batch];
  await setAside(db, batch, () => ({ reason: 'digest', heldUntil }));
  return 'again';
}

/** To be sent in order, up to the first that fails. None when nothing is due, and `again` after setting some aside. */
export async function nextBatches(db: Db, channel: ChannelRow, now: number): Promise<Batch[] | 'again'> {
  // The untried go first, so that a message that the receiver chokes on holds up no other.
  const [first] = await load(
    db,
    Prisma.sql`${ofChannel(channel)} AND ${isReady(new Date(now))} ORDER BY urgent DESC, tries, serial LIMIT 1`,
  );
  if (!first) return [];
  const mayDigest = channel.type !== 'webhook' && first.alarmId !== null && !first.urgent;
  return (mayDigest ? digestFrom : seriesFrom)(db, channel, first, now);
}
