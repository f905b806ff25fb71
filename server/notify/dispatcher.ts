import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Channel as ChannelRow } from '../db/generated/client';
import { attempt, type Sender } from './attempt';
import { type Batch, isReady, nextBatches } from './next';
import { FAILING_AFTER, recordAttempt, recordOutcome } from './record';

/** Renewed at each look, so this is how long a killed process holds a channel up. By the database's clock. */
const LEASE_SECONDS = 10;
/** So that a worse alarm, an edit of the channel or the loss of its lease is noticed soon. */
const LOOK_AGAIN_AFTER_MS = 1000;
const STOP_GRACE_MS = 3000;
const RECORD_RETRY_MS = 1000;

/** Sends what is due. Each channel has a lane of its own, in the one process that holds its lease. */
export class Dispatcher {
  private readonly owner = randomUUID();
  private readonly lanes = new Map<string, Promise<void>>();
  private readonly cutOff = new AbortController();
  private stopping = false;

  constructor(private readonly sender: Sender) {
    setMaxListeners(0, this.cutOff.signal);
  }

  /** Renews our leases, and opens a lane for each free channel that has work. One query. True if any has. */
  async look(): Promise<boolean> {
    const at = new Date(this.sender.now());
    const busy = [...this.lanes.keys()];
    const leased = await this.sender.db.$queryRaw<{ id: string }[]>`
      UPDATE channels SET leased_by = ${this.owner}::uuid, leased_until = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE id IN (
        SELECT id FROM channels c
        WHERE (leased_by IS NULL OR leased_by = ${this.owner}::uuid OR leased_until < now()) AND (
          id = ANY (${busy}::uuid[]) OR (
            enabled AND (paused_until IS NULL OR paused_until <= ${at})
            AND (SELECT true FROM deliveries d WHERE d.channel_id = c.id AND ${isReady(at)} LIMIT 1)
          )
        )
        FOR NO KEY UPDATE SKIP LOCKED
      )
      RETURNING id`;
    for (const { id } of leased) {
      if (this.lanes.has(id)) continue;
      const lane = this.drain(id)
        .catch((err: unknown) => this.sender.log.error({ err, channelId: id }, 'A channel could not be served'))
        .finally(() => this.lanes.delete(id));
      this.lanes.set(id, lane);
    }
    return leased.length > 0;
  }

  async settled(): Promise<void> {
    await Promise.all(this.lanes.values());
  }

  /** Gives what is under way a moment to be answered, since an attempt that is cut off is made again. */
  async stop(): Promise<void> {
    this.stopping = true;
    const timer = setTimeout(() => this.cutOff.abort(), STOP_GRACE_MS);
    await this.settled();
    clearTimeout(timer);
  }

  private async drain(id: string): Promise<void> {
    const { db, now } = this.sender;
    const ours = { id, leasedBy: this.owner };
    while (!this.stopping) {
      const channel = await db.channel.findFirst({ where: { ...ours, enabled: true } });
      if (!channel || (channel.pausedUntil?.getTime() ?? 0) > now()) break;
      const untilMs = performance.now() + LOOK_AGAIN_AFTER_MS;
      const batches = await nextBatches(db, channel, now());
      if (batches === 'again') continue;
      if (batches.length === 0) break;
      await this.send(channel, batches, untilMs);
    }
    await db.channel.updateMany({ where: ours, data: { leasedBy: null, leasedUntil: null } });
  }

  private async send(channel: ChannelRow, batches: Batch[], untilMs: number): Promise<void> {
    const { db, log } = this.sender;
    for (const [index, batch] of batches.entries()) {
      if (this.stopping || (index > 0 && performance.now() > untilMs)) return;
      const outcome = await attempt(this.sender, channel, batch, this.cutOff.signal);
      const { error } = outcome;
      // The first has said that the channel works.
      await this.insist(() =>
        index > 0 && !error ? recordAttempt(db, batch, outcome) : recordOutcome(db, channel, batch, outcome),
      );
      const about = { channel: channel.name, problem: error?.message };
      if (error && channel.failures === 0) log.warn(about, 'A channel failed to send');
      if (!error && channel.failures >= FAILING_AFTER) log.info(about, 'A channel works again');
      if (error) return;
    }
  }

  /** A message that went out and was not recorded would go again, so this waits for a database that is away. */
  private async insist(write: () => Promise<void>): Promise<void> {
    for (let failures = 0; ; failures++) {
      try {
        return await write();
      } catch (err) {
        if (this.stopping) throw err;
        if (failures === 0) this.sender.log.error({ err }, 'Cannot record a delivery: trying again');
        await sleep(RECORD_RETRY_MS);
      }
    }
  }
}
