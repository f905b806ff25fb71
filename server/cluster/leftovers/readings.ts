// Readings catch up while their devices are polled again, here or elsewhere.
import type { Context } from '../../context';
import type { Db } from '../../db/client';
import { Prisma } from '../../db/generated/client';
import type { Entry } from '../../history/entries';
import { inRows } from '../../history/lead-up';
import { longestWaitOf, pollsBetween } from '../../history/stored';
import { sqlTime } from '../../history/time';
import { HistoryWriter } from '../../history/writer';
import { NO_ROLE_TOKEN, takeoversFrom } from './claims';

const ROW_TABLES = ['state_changes', 'incident_states', 'readings', 'incident_readings'];

/**
 * The next owner put a blank where the stored rows ended, which would now hide the states in the late ones. It is
 * known by the polls that follow it: after a true silence, the states are stored again with the first. Where only
 * the states failed, the blank has a poll of the same time.
 */
async function removeFalseEnds(db: Db, entries: Entry[]): Promise<void> {
  const deviceIds = [...new Set(entries.map(({ stream }) => stream.deviceId))];
  const from = entries.reduce((least, { stream, row }) => Math.min(least, row.at - longestWaitOf(stream)), Infinity);
  const to = sqlTime(entries.reduce((most, { row }) => Math.max(most, row.at), -Infinity));
  const removals = ROW_TABLES.map(
    (table) => `from_${table} AS (
      DELETE FROM ${table} AS stored USING ends WHERE stored.stream_id = ends.id AND stored.counts IS NULL
        AND hour_of(stored.at) = hour_of(ends.time) AND stored.at = ends.time
    )`,
  );
  await db.$executeRaw`
    WITH blanks AS (
      SELECT streams.id, blank.at AS time, least(${to}, (
        SELECT min(at) - interval '1 ms' FROM state_changes WHERE stream_id = streams.id AND at > blank.at
      )) AS until
      FROM streams JOIN state_changes AS blank ON stream_id = streams.id
      WHERE device_id = ANY (${deviceIds}::uuid[]) AND counts IS NULL AND at BETWEEN ${sqlTime(from)} AND ${to}
    ), ends AS (
      SELECT id, time FROM blanks WHERE EXISTS (
        SELECT FROM ${pollsBetween(Prisma.sql`blanks.id`, Prisma.sql`blanks.time`, Prisma.sql`blanks.until`)}
          AND at > blanks.time AND counts IS NOT NULL
      ) AND NOT EXISTS (
        SELECT FROM ${pollsBetween(Prisma.sql`blanks.id`, Prisma.sql`blanks.time`, Prisma.sql`blanks.time`)}
          AND counts IS NOT NULL
      )
    ), ${Prisma.raw(removals.join())}
    SELECT`;
}

/** Gives the function that writes a batch, up to the time from which each device had another owner. */
export function readingsWriter({ db, log }: Context, token: number) {
  const writer = new HistoryWriter(db);
  return async (spooled: Entry[]) => {
    const batch = [...inRows(spooled, Infinity)].flat();
    const takeovers = await takeoversFrom(db, token);
    const isInTime = ({ stream, row }: Entry) => row.at < (takeovers.get(stream.deviceId) ?? Infinity);
    const entries = batch.filter(isInTime);
    if (entries.length > 0) {
      await writer.write(entries);
      await removeFalseEnds(db, entries);
    }
    const rows = batch.filter((entry) => !isInTime(entry) && 'counts' in entry.row && entry.row.counts !== null).length;
    if (rows > 0) log.warn({ token, rows }, 'Readings from after another worker took over were not stored');
  };
}

/** After the last batch: marks the gap from there to the next owner's first poll. */
export async function endReadings({ db, now }: Context, token: number): Promise<void> {
  const askedAt = now();
  const takeovers = await takeoversFrom(db, token);
  // A process without a role polls every device, claimed or not.
  const claims = await db.linkClaim.findMany({ where: token === NO_ROLE_TOKEN ? {} : { token }, distinct: 'deviceId' });
  const resumed = claims.map(({ deviceId }) => ({ deviceId, at: takeovers.get(deviceId) ?? askedAt }));
  await new HistoryWriter(db).mend(resumed);
}
