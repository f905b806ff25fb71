import { setTimeout as sleep } from 'node:timers/promises';
import type { DatabaseHealth } from '@/lib/api/system';
import type { Context } from '../context';

/** Prometheus gives a scrape 10 s, and the figures of the process matter most when the database hangs. */
const PATIENCE_MS = 4000;

type Row = DatabaseHealth['outbox'] & { version: string; bytes: number; backedUpAt: Date | null; deviceIds: string[] };

async function ask({ db, now }: Context) {
  const [{ version, bytes, backedUpAt, deviceIds, ...outbox }] = await db.$queryRaw<[Row]>`
    SELECT split_part(current_setting('server_version'), ' ', 1) AS version,
      pg_database_size(current_database())::float8 AS bytes,
      (SELECT max(at) FROM audit_entries WHERE action = 'backup.create') AS "backedUpAt",
      ARRAY(SELECT id::text FROM devices) AS "deviceIds",
      count(*) FILTER (WHERE status = 'pending')::int AS waiting,
      count(*) FILTER (WHERE status = 'pending' AND (due_at <= ${new Date(now())} OR tries > 0))::int AS due,
      count(*) FILTER (WHERE status = 'failed')::int AS "givenUp"
    FROM deliveries JOIN channels ON channels.id = channel_id
    WHERE enabled AND (status = 'pending' OR status = 'failed')`;
  return { health: { version, bytes, outbox, lastBackupAt: backedUpAt?.toISOString() ?? null }, deviceIds };
}

/** Gives a reader with at most one query under way. While the database is away, the devices are those last seen. */
export function createDatabaseReader(context: Context) {
  let deviceIds: string[] = [];
  let asking: Promise<DatabaseHealth | null> | undefined;

  async function refresh() {
    try {
      const answer = await ask(context);
      deviceIds = answer.deviceIds;
      return answer.health;
    } catch (err) {
      context.log.debug({ err }, 'The database did not answer a health check');
      return null;
    }
  }

  return async () => {
    asking ??= refresh().finally(() => (asking = undefined));
    const database = await Promise.race([asking, sleep(PATIENCE_MS, null, { ref: false })]);
    return { database, deviceIds };
  };
}
