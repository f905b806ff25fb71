import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { connectDb, type Db } from '../db/client';
import { type Routine, startRoutine } from '../tasks/routine';

/** By the database's clock. */
const LEASE_SECONDS = 9;
/** By ours, from before the request to renew: it ends here well before it ends there. */
const TRUSTED_MS = 7000;
const RENEW_EVERY_MS = 1000;
/** A longer wait from one renewal to the next may have been the database's fault, and so have hit everyone. */
const BREAK_MS = 3000;
/** After a break every lease may have run out. Whoever can reach the database has renewed its own by then. */
const STEADY_AFTER_MS = 6000;
/** Later still, so that a worker that cannot has heard of it, and has stopped reading. */
const REVOKE_AFTER_MS = 8000;
const NAME_PATIENCE_MS = 13_000;
const CONNECTION_PREFIX = 'gendeck worker ';

/**
 * Ends the leases that have run out, or only that of one name. Their connections are closed before their links are
 * free, so nothing that a paused worker had begun can be committed, nor hold a lock.
 */
async function revokeExpired(db: Db, name: string | null): Promise<void> {
  const revoked = await db.$queryRaw<{ token: number }[]>`
    UPDATE workers SET revoked = true WHERE expires_at < now() AND name = coalesce(${name}, name) RETURNING token`;
  for (const { token } of revoked) {
    const connections = await db.$queryRaw<{ closed: boolean }[]>`
      SELECT pg_terminate_backend(pid, 1000) AS closed FROM pg_stat_activity
      WHERE datname = current_database() AND application_name = ${CONNECTION_PREFIX + token}`;
    if (connections.every(({ closed }) => closed)) await db.workerLease.deleteMany({ where: { token } });
  }
}

/** A worker's right to write to its links. It `lapsed` when it was not renewed in time, and may come back unless `revoked`. */
export class Lease extends EventEmitter<{ lapsed: []; revoked: [] }> {
  leads = false;
  isRevoked = false;
  /** When it was last renewed after a good while without a break, by the monotonic clock. */
  steadyAtMs: number | null = null;
  #renewedAt = { monotonicMs: -Infinity, wallMs: 0 };
  #databaseAheadMs = 0;
  #isHeld = false;
  #unbrokenSinceMs = 0;
  readonly #renewing: Routine;

  private constructor(
    private readonly context: Context,
    readonly token: number,
  ) {
    super();
    this.#renewing = startRoutine(RENEW_EVERY_MS, context.log, 'Cannot renew the lease', () => this.#renew());
  }

  /** After a crash the name is taken until the old lease has run out. */
  static async acquire(context: Context, name: string, signal?: AbortSignal): Promise<Lease> {
    const { db } = context;
    for (const until = performance.now() + NAME_PATIENCE_MS; performance.now() < until;) {
      await revokeExpired(db, name);
      const [row] = await db.$queryRaw<{ token: number }[]>`
        INSERT INTO workers (name, expires_at) SELECT ${name}, now() + make_interval(secs => ${LEASE_SECONDS})
        WHERE NOT EXISTS (SELECT FROM workers WHERE name = ${name}) ON CONFLICT DO NOTHING RETURNING token`;
      if (row) {
        const lease = new Lease(context, row.token);
        await lease.#renewing.run();
        return lease;
      }
      await sleep(RENEW_EVERY_MS / 2, undefined, { signal });
    }
    const message = `A worker named ${name} is running already. Give this one another name with --worker-name.`;
    throw new GenDeckError('worker_name_taken', message);
  }

  /** The wall clock counts too, since the monotonic one stands still while a machine sleeps. */
  isHeld(): boolean {
    if (!this.#isHeld) return false;
    const { monotonicMs, wallMs } = this.#renewedAt;
    if (Math.max(performance.now() - monotonicMs, Date.now() - wallMs) < TRUSTED_MS) return true;
    this.#lapse();
    return false;
  }

  get renewedAtMs(): number {
    return this.#renewedAt.monotonicMs;
  }

  databaseNow(): number {
    return performance.now() + this.#databaseAheadMs;
  }

  /** Connections that work only for as long as this lease has not been revoked. */
  connect(url: string): Db {
    return connectDb(url, async (client) => {
      // Named first: either whoever revokes the lease finds this connection, or it finds the lease revoked.
      await client.query("SELECT set_config('application_name', $1, false)", [CONNECTION_PREFIX + this.token]);
      const { rowCount } = await client.query('SELECT FROM workers WHERE token = $1 AND NOT revoked', [this.token]);
      if (!rowCount) throw new Error('This worker’s lease has been revoked.');
    });
  }

  /** Frees its links at once. Failing that, they are free when the lease runs out. */
  async surrender(): Promise<void> {
    await this.#renewing.stop();
    this.#isHeld = false;
    await this.context.db.workerLease
      .deleteMany({ where: { token: this.token } })
      .catch((err: unknown) => this.context.log.warn({ err }, 'The lease is left to run out'));
  }

  #lapse(): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    this.emit('lapsed');
  }

  async #renew(): Promise<void> {
    const { db } = this.context;
    const askedAt = { monotonicMs: performance.now(), wallMs: Date.now() };
    const [row] = await db.$queryRaw<{ now: Date; leads: boolean; othersExpired: boolean }[]>`
      UPDATE workers SET expires_at = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE token = ${this.token} AND NOT revoked
      RETURNING now(), token = (SELECT min(token) FROM workers) AS leads,
        EXISTS (SELECT FROM workers other WHERE other.expires_at < now()) AS "othersExpired"`;
    if (!row) {
      this.isRevoked = true;
      this.#lapse();
      return void this.emit('revoked');
    }
    if (performance.now() - this.renewedAtMs > BREAK_MS) this.#unbrokenSinceMs = performance.now();
    this.#renewedAt = askedAt;
    this.#databaseAheadMs = row.now.getTime() - askedAt.monotonicMs;
    this.leads = row.leads;
    this.#isHeld = true;
    const unbrokenMs = askedAt.monotonicMs - this.#unbrokenSinceMs;
    if (unbrokenMs >= STEADY_AFTER_MS) this.steadyAtMs = askedAt.monotonicMs;
    if (row.othersExpired && unbrokenMs >= REVOKE_AFTER_MS) await revokeExpired(db, null);
  }
}
