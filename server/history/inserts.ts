import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Insert } from './entries';

export type StreamInsert = Insert & { streamId: number };

const ROW_BYTES = ['counts', 'misses'];
const ROLLUP_BYTES = [...ROW_BYTES, 'spreads', 'means', 'missed', 'late', 'early'];

const isRollup = (table: Insert['table']) => table === 'minutes' || table === 'hours';
const hasNoKey = (table: Insert['table']) => table === 'readings' || table === 'incident_readings';
const timeOf = (column: string) => `to_timestamp(batch."${column}" / 1000)::timestamptz(3)`;

function guardOf(table: Insert['table'], mayRepeat: boolean): string {
  if (isRollup(table)) {
    // Two rows that start with the same poll are of the same polls, and the one with more is the whole.
    const columns = ['last_at', 'polls', ...ROLLUP_BYTES].map((column) => `${column} = excluded.${column}`);
    return `ON CONFLICT (stream_id, at) DO UPDATE SET ${columns.join()} WHERE excluded.last_at > ${table}.last_at`;
  }
  if (!hasNoKey(table)) return 'ON CONFLICT DO NOTHING';
  if (!mayRepeat) return '';
  return `WHERE NOT EXISTS (
    SELECT FROM ${table} AS stored
    WHERE stream_id = batch.stream AND hour_of(stored.at) = hour_of(${timeOf('at')}) AND stored.at = ${timeOf('at')}
  )`;
}

/** The rows travel as one JSON text, which costs far less to send than arrays do. */
function statementOf(table: Insert['table'], inserts: StreamInsert[], mayRepeat: boolean): Prisma.Sql {
  const bytes = isRollup(table) ? ROLLUP_BYTES : ROW_BYTES;
  const columns = ['at', 'stream_id', ...bytes];
  const values = [timeOf('at'), 'stream', ...bytes.map((column) => `decode(batch.${column}, 'base64')`)];
  const fields = ['at float8', 'stream int', ...bytes.map((column) => `${column} text`)];
  let rows = inserts.map(({ streamId, row }) => ({ stream: streamId, ...row }));
  if (isRollup(table)) {
    columns.push('last_at', 'polls');
    values.push(timeOf('lastAt'), 'polls');
    fields.push('"lastAt" float8', 'polls int');
    // One statement cannot update a row twice, and after a step of the clock two can share a start.
    rows = [...new Map(rows.map((row) => [`${row.stream} ${row.at}`, row])).values()];
  }
  return Prisma.sql`
    ${Prisma.raw(`into_${table} AS (INSERT INTO ${table} (${columns.join()}) SELECT ${values.join()}`)}
    FROM json_to_recordset(${JSON.stringify(rows)}::text::json)
    ${Prisma.raw(`AS batch (${fields.join()}) ${guardOf(table, mayRepeat)} RETURNING 1)`)}`;
}

/** Writes in one statement. With `mayRepeat` it looks for polls that are there already, and says if it found any. */
export async function insertAll(db: Db, inserts: StreamInsert[], mayRepeat: boolean): Promise<boolean> {
  const tables = [...new Set(inserts.map(({ table }) => table))];
  if (tables.length === 0) return mayRepeat;
  const into = (table: Insert['table']) => inserts.filter((insert) => insert.table === table);
  const counts = tables.filter(hasNoKey).map((table) => `(SELECT count(*) FROM into_${table})`);
  const [result] = await db.$queryRaw<{ polls: number }[]>`
    WITH ${Prisma.join(tables.map((table) => statementOf(table, into(table), mayRepeat)))}
    SELECT (${Prisma.raw(['0', ...counts].join(' + '))})::int AS polls`;
  if (counts.length === 0) return mayRepeat;
  return result?.polls !== inserts.filter(({ table }) => hasNoKey(table)).length;
}
