import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import { GenDeckError } from '@/lib/errors';
import { connectionOptions } from '../db/connection';
import { startRoutine } from '../tasks/routine';

const LOCK_KEY = 0x73656174;
const RETAKE_EVERY_MS = 500;
const LEAVE_WITHIN_MS = 1000;
const LOCK_NOT_AVAILABLE = '55P03';
// So that the server soon lets go of the lock of a machine that has lost its power, and of no other.
const SESSION = `SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3;
  SET idle_session_timeout = 0; SET lock_timeout = '3s'`;

const refusal = (isAlone: boolean) =>
  new GenDeckError(
    'database_in_use',
    isAlone
      ? 'Another GenDeck is running on this database. Stop it, or start each one with --role web or --role worker.'
      : 'A GenDeck without --role is running on this database. Stop it first.',
  );

/**
 * Keeps a process that polls everything apart from every other on its database. The lock goes with its connection, so
 * it is taken again when the database returns: `onOusted` is told if another process was quicker.
 */
export async function takeSeat(url: string, isAlone: boolean, log: Logger, onOusted: (error: Error) => void) {
  let seated: pg.Client | undefined;
  let backend: { pid: number; since: string } | undefined;

  async function sit() {
    const client = new pg.Client(connectionOptions(url));
    const leave = () => seated === client && (seated = undefined);
    client.on('error', leave).on('end', leave);
    try {
      await client.connect();
      await client.query(SESSION);
      // After a break in the network, the server may still be holding the lock for our last connection.
      await client.query(
        'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = $1 AND backend_start = $2',
        [backend?.pid, backend?.since],
      );
      const { rows } = await client.query<NonNullable<typeof backend>>(
        `SELECT pid, backend_start::text AS since, pg_advisory_lock${isAlone ? '' : '_shared'}($1)
         FROM pg_stat_activity WHERE pid = pg_backend_pid()`,
        [LOCK_KEY],
      );
      [backend, seated] = [rows[0], client];
    } catch (error) {
      await client.end();
      throw error instanceof pg.DatabaseError && error.code === LOCK_NOT_AVAILABLE ? refusal(isAlone) : error;
    }
  }

  await sit();
  const keeping = startRoutine(RETAKE_EVERY_MS, log, 'Cannot lock the database until it is back', async () => {
    if (seated) return;
    await sit().catch((error: unknown) => {
      if (!(error instanceof GenDeckError)) throw error;
      onOusted(error);
    });
  });

  return {
    async release() {
      const left = keeping.stop().then(() => seated?.end());
      // A database that hangs answers neither, and the lock ends with the process anyway.
      await Promise.race([left, sleep(LEAVE_WITHIN_MS)]);
    },
  };
}
