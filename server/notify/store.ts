import { randomUUID } from 'node:crypto';
import type { ChannelPatch, Routing, TestResult } from '@/lib/api/channels';
import { GenDeckError, notFound } from '@/lib/errors';
import { SEVERITIES } from '@/lib/profiles/roles';
import { differences } from '../audit/differences';
import { type Actor, recordAudit } from '../audit/record';
import type { Channel as ChannelRow, Prisma } from '../db/generated/client';
import { attempt, type Sender } from './attempt';
import { mergeConfig, sealedOf } from './config';
import { markWorking } from './record';

const MOST_CHANNELS = 500;
export const TEST_EVENT = 'channel.test';

type Transaction = Prisma.TransactionClient;

export async function requireChannel(db: Transaction, id: string): Promise<ChannelRow> {
  const row = await db.channel.findUnique({ where: { id } });
  if (!row) throw notFound('channel');
  return row;
}

async function lockChannel(tx: Transaction, id: string): Promise<ChannelRow> {
  await tx.$executeRaw`SELECT FROM channels WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return requireChannel(tx, id);
}

const auditable = ({ name, enabled, destination, routing, config }: ChannelRow) => ({
  ...{ name, enabled, destination },
  ...(routing as Routing),
  ...(config as object),
});

/** Checks a patch and lays it over a channel, stored or blank. */
async function applyPatch({ vault }: Sender, tx: Transaction, before: ChannelRow, patch: ChannelPatch) {
  const given = {
    type: before.type,
    name: before.name,
    enabled: before.enabled,
    ...(before.routing as Routing),
    ...patch,
  };
  const { type, name, enabled, siteIds, severities, notices, quietHours, escalateAfterMinutes, ...fields } = given;
  if (type !== before.type) {
    throw new GenDeckError('invalid_input', 'type cannot change: add another channel.', { field: 'type' });
  }
  // One that was removed since it was chosen may stay in the list.
  const added = new Set(siteIds?.filter((id) => !(before.routing as Routing).siteIds?.includes(id)));
  if ((await tx.site.count({ where: { id: { in: [...added] } } })) < added.size) {
    throw new GenDeckError('invalid_input', 'siteIds names a site that does not exist.', { field: 'siteIds' });
  }
  const routing = { siteIds, severities, notices, quietHours, escalateAfterMinutes };
  return { type, name, enabled, routing, ...(await mergeConfig(vault, before, fields)) };
}

export const createChannel = (sender: Sender, input: ChannelPatch & { type: string; name: string }, actor: Actor) =>
  sender.db.$transaction(async (tx) => {
    if ((await tx.channel.count()) >= MOST_CHANNELS) {
      throw new GenDeckError('too_many', `There can be ${MOST_CHANNELS} channels. Remove one first.`, { status: 409 });
    }
    const { type, name } = input;
    const routing: Routing = {
      ...{ siteIds: null, severities: [...SEVERITIES], quietHours: null, escalateAfterMinutes: null },
      // A program that expects alarms should not be surprised by anything else.
      notices: type !== 'webhook',
    };
    const blank = await tx.channel.create({ data: { type, name, enabled: true, routing, config: {}, secrets: {} } });
    const row = await tx.channel.update({ where: { id: blank.id }, data: await applyPatch(sender, tx, blank, input) });
    await recordAudit(tx, actor, { action: 'channel.create', subject: name, details: { type, ...auditable(row) } });
    return row;
  });

export const updateChannel = (sender: Sender, id: string, patch: ChannelPatch, actor: Actor) =>
  sender.db.$transaction(async (tx) => {
    const before = await lockChannel(tx, id);
    const data = { ...(await applyPatch(sender, tx, before, patch)), pausedUntil: null };
    const row = await tx.channel.update({ where: { id }, data });
    // The edit may have mended the channel, or moved its quiet hours.
    await tx.delivery.updateMany({
      where: { channelId: id, status: 'pending', reason: { in: ['retry', 'quietHours'] } },
      data: { dueAt: new Date(sender.now()) },
    });
    const [old, current] = [sealedOf(before), sealedOf(row)];
    const changed = Object.keys({ ...old, ...current }).filter((name) => old[name] !== current[name]);
    const details = {
      ...differences(auditable(before), auditable(row)),
      ...(changed.length > 0 && { secretsChanged: changed }),
    };
    await recordAudit(tx, actor, { action: 'channel.update', subject: row.name, details });
    return row;
  });

export const removeChannel = ({ db }: Sender, id: string, actor: Actor) =>
  db.$transaction(async (tx) => {
    const { name, type } = await lockChannel(tx, id);
    const unsent = await tx.delivery.count({ where: { channelId: id, status: 'pending' } });
    await tx.channel.delete({ where: { id } });
    await recordAudit(tx, actor, { action: 'channel.delete', subject: name, details: { type, unsent } });
  });

/** Queues again what was given up, with the all-clears that were skipped for it. */
export const retryChannel = ({ db, now }: Sender, id: string, actor: Actor) =>
  db.$transaction(async (tx) => {
    const { name } = await lockChannel(tx, id);
    const messages = await tx.$executeRaw`
      UPDATE deliveries SET status = 'pending', reason = 'retry', due_at = ${new Date(now())}, first_tried_at = NULL
      WHERE channel_id = ${id}::uuid AND thread <> ${TEST_EVENT} AND (status = 'failed' OR (
        reason = 'unannounced'
        AND alarm_id IN (SELECT alarm_id FROM deliveries WHERE channel_id = ${id}::uuid AND status = 'failed')
      ))`;
    await recordAudit(tx, actor, { action: 'channel.retry', subject: name, details: { messages } });
  });

/** One real attempt, past the queue and never retried. */
export async function testChannel(sender: Sender, id: string, actor: Actor, stop: AbortSignal): Promise<TestResult> {
  const channel = await requireChannel(sender.db, id);
  const text = `This is a test of the channel ${channel.name}. There is no alarm, and nothing to do.`;
  const content = { kind: 'notice', notice: { event: TEST_EVENT, subject: 'Test message', text, path: '/alarms' } };
  const key = randomUUID();
  const outcome = await attempt(sender, channel, [{ id: key, content, attachment: null, reached: [] }], stop);
  const at = new Date(outcome.at);
  const error = outcome.error?.message ?? null;
  await sender.db.$transaction(async (tx) => {
    const current = await lockChannel(tx, id);
    await tx.delivery.create({
      data: {
        ...{ id: key, key, channelId: id, thread: TEST_EVENT, urgent: false, content, createdAt: at, dueAt: at },
        ...{ status: error === null ? 'sent' : 'failed', tries: 1 },
        attempts: { create: { at, durationMs: outcome.durationMs, error, batchSize: 1 } },
      },
    });
    if (error === null) await markWorking(tx, current, at);
    await recordAudit(tx, actor, { action: TEST_EVENT, subject: channel.name, details: { ok: error === null } });
  });
  return { ok: error === null, error };
}
