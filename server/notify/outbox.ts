// The way into the outbox. Call these in the transaction that stores what they tell of. All are harmless to repeat.
import type { AlarmEvent, Notice } from '@/lib/notify/content';
import { Prisma } from '../db/generated/client';
import type { Attachment } from './channel';

type Transaction = Prisma.TransactionClient;

export const keyOf = (alarmId: string, event: AlarmEvent['event']) => `${alarmId}/${event}`;

const coversSite = (siteId: Prisma.Sql) =>
  Prisma.sql`(c.routing->'siteIds' = 'null' OR c.routing->'siteIds' @> to_jsonb(${siteId}))`;

/**
 * Queues raises and clears, in the order in which they happened: one of each an alarm. A clear goes only to the
 * channels that were given its raise. Anything worse than a warning passes quiet hours and digests. An alarm that
 * another speaks for goes only to webhooks: the programs behind them keep the state of each device.
 */
export async function queueAlarms(tx: Transaction, events: readonly AlarmEvent[], now: number): Promise<void> {
  if (events.length === 0) return;
  const rows = events.map(({ event, alarm, readings }, position) => ({
    position,
    key: keyOf(alarm.id, event),
    raise_key: keyOf(alarm.id, 'alarm.raised'),
    thread: `${alarm.deviceId}/${alarm.point}/${alarm.severity}`,
    alarm_id: alarm.id,
    site_id: alarm.siteId,
    severity: alarm.severity,
    time_zone: alarm.timeZone,
    covered: alarm.suppression?.type === 'suppressedByDesign',
    content: { kind: 'alarm', event, alarm, readings },
  }));
  const raised = events.flatMap(({ event, alarm }) => (event === 'alarm.raised' ? alarm.id : []));
  // The lock keeps a channel from being removed under us, which would fail the caller's transaction.
  await tx.$executeRaw`
    WITH c AS (SELECT id, type, enabled, routing FROM channels FOR KEY SHARE)
    INSERT INTO deliveries (channel_id, key, thread, alarm_id, urgent, time_zone, content, reason, created_at, due_at)
    SELECT c.id, e.key, e.thread, e.alarm_id, e.severity <> 'warning', e.time_zone,
      e.content || jsonb_strip_nulls(jsonb_build_object('escalatedAfterMinutes', wait.minutes)),
      CASE WHEN wait.minutes IS NOT NULL THEN 'escalation' END,
      ${new Date(now)}::timestamptz, ${new Date(now)}::timestamptz + make_interval(mins => coalesce(wait.minutes, 0))
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS e (
      position int, key text, raise_key text, thread text, alarm_id uuid, site_id text, severity text, time_zone text,
      covered boolean, content jsonb
    )
    CROSS JOIN c
    CROSS JOIN LATERAL (
      SELECT CASE WHEN e.key = e.raise_key THEN (c.routing->>'escalateAfterMinutes')::int END AS minutes
    ) wait
    WHERE (
      e.alarm_id = ANY (${raised}::uuid[]) AND c.enabled AND (NOT e.covered OR c.type = 'webhook')
      AND c.routing->'severities' @> to_jsonb(e.severity) AND ${coversSite(Prisma.sql`e.site_id`)}
    ) OR (SELECT true FROM deliveries d WHERE d.channel_id = c.id AND d.key = e.raise_key)
    ORDER BY e.position
    ON CONFLICT (channel_id, key) DO NOTHING`;
}

interface QueuedNotice extends Notice {
  /** A channel takes one notice a key, for as long as the log keeps it: `test.due/DEVICE/2026-03`. */
  key: string;
  /** If left out, every channel that takes notices and covers the site. */
  channelIds?: string[];
  /** Only mail carries it. */
  attachment?: Attachment;
}

/** Queues a message that is no alarm, and says for how many channels it was new. */
export function queueNotice(tx: Transaction, queued: QueuedNotice, now: number): Promise<number> {
  const { key, channelIds, attachment, ...notice } = queued;
  const siteId = notice.siteId ?? null;
  const file = attachment ? JSON.stringify({ ...attachment, content: attachment.content.toString('base64') }) : null;
  const isChosen = channelIds
    ? Prisma.sql`c.id = ANY (${channelIds}::uuid[])`
    : Prisma.sql`c.routing->'notices' = 'true' AND ${coversSite(Prisma.sql`${siteId}::text`)}`;
  return tx.$executeRaw`
    INSERT INTO deliveries (channel_id, key, thread, urgent, time_zone, content, attachment, created_at, due_at)
    SELECT c.id, ${key}::text, ${key}::text, false, (SELECT time_zone FROM sites WHERE id = ${siteId}::uuid),
      ${JSON.stringify({ kind: 'notice', notice })}::jsonb, ${file}::jsonb,
      ${new Date(now)}::timestamptz, ${new Date(now)}::timestamptz
    FROM channels c WHERE c.enabled AND ${isChosen} FOR KEY SHARE OF c
    ON CONFLICT (channel_id, key) DO NOTHING`;
}
