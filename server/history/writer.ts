import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Part } from './layout';
import type { Poll, Stream } from './recorder';
import type { PackedRow } from './row';

export const DAY_MS = 86_400_000;
const dayOf = (at: number) => Math.floor(at / DAY_MS);

/** A stream's latest row of `state_changes`. `states` is null where the next poll must write one, changed or not. */
interface LastChange {
  at: number;
  states: PackedRow | null;
}

/** Stores batches of polls, each in one statement. */
export class HistoryWriter {
  private readonly days = new Set<number>();
  private readonly streamIds = new WeakMap<Stream, number>();
  private lastChanges = new WeakMap<Stream, LastChange>();

  constructor(private readonly db: Db) {}

  async write(polls: Poll[]): Promise<void> {
    try {
      for (const { at } of polls) if (!this.days.has(dayOf(at))) await this.addDay(at);
      await this.addStreams(polls);
      const changes = this.pickChanges(polls);
      await this.db.$executeRaw`
        WITH changes AS (INSERT INTO state_changes ${this.rows(changes, 'states')})
        INSERT INTO readings ${this.rows(polls, 'numbers')}`;
    } catch (error) {
      // We no longer know what the database holds.
      this.days.clear();
      this.lastChanges = new WeakMap();
      throw error;
    }
  }

  /** Makes the partitions for a time and for the day after, so that midnight finds them ready. */
  async addDay(at: number): Promise<void> {
    const day = dayOf(at);
    await this.db.$executeRaw`SELECT add_history_day(${day}::int), add_history_day(${day + 1}::int)`;
    this.days.add(day);
  }

  private async addStreams(polls: Poll[]): Promise<void> {
    const streams = [...new Set(polls.map(({ stream }) => stream))].filter((stream) => !this.streamIds.has(stream));
    if (streams.length === 0) return;

    const layouts = [...new Set(streams.map(({ layout }) => layout))];
    await this.db.layout.createMany({
      data: layouts.map(({ digest, model, numbers, states }) => ({ digest, model, numbers, states })),
      skipDuplicates: true,
    });
    const wanted = Prisma.sql`unnest(
      ${streams.map(({ deviceId }) => deviceId)}::uuid[],
      ${streams.map(({ layout }) => layout.digest)}::text[],
      ${streams.map(({ maxGapMs }) => maxGapMs)}::int[]
    ) WITH ORDINALITY AS wanted (device_id, layout_digest, max_gap_ms, position)`;
    await this.db.$executeRaw`
      INSERT INTO streams (device_id, layout_digest, max_gap_ms)
      SELECT device_id, layout_digest, max_gap_ms FROM ${wanted} ON CONFLICT DO NOTHING`;
    const rows = await this.db.$queryRaw<{ id: number }[]>`
      SELECT id FROM ${wanted} JOIN streams USING (device_id, layout_digest, max_gap_ms) ORDER BY position`;
    for (const [position, stream] of streams.entries()) {
      const row = rows[position];
      if (row) this.streamIds.set(stream, row.id);
    }
  }

  /** The polls whose states are new. So is the first of each day, so that a day can be read, or dropped, alone. */
  private pickChanges(polls: Poll[]): Poll[] {
    return polls.filter(({ stream, at, states }) => {
      const last = this.lastChanges.get(stream);
      if (last?.states === states && at > last.at && dayOf(at) === dayOf(last.at)) return false;
      // After the clock steps back, rows from before the step lie ahead, and must not pass for the present.
      this.lastChanges.set(stream, last && at <= last.at ? { at: last.at, states: null } : { at, states });
      return true;
    });
  }

  private rows(polls: Poll[], part: Part): Prisma.Sql {
    return Prisma.sql`(at, stream_id, zeros, counts)
      SELECT to_timestamp(at_ms / 1000), stream_id, zeros::varbit, counts::int[]
      FROM unnest(
        ${polls.map(({ at }) => at)}::float8[],
        ${polls.map(({ stream }) => this.streamIds.get(stream))}::int[],
        ${polls.map((poll) => poll[part].zeros)}::text[],
        ${polls.map((poll) => poll[part].counts)}::text[]
      ) AS batch (at_ms, stream_id, zeros, counts)
      ON CONFLICT DO NOTHING`;
  }
}
