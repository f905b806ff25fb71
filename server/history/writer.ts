import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '../db/client';
import { arePollsBehind } from '../pacing';
import type { Entry, RowEntry, Stream } from './entries';
import { insertAll, type StreamInsert } from './inserts';
import { inRows } from './lead-up';
import { findMendings } from './mending';
import { addPartition, firstDayOf, isPartitioned } from './partitions';

/** More would hold up the polls while they are put together. */
const ROWS_A_STATEMENT = 1000;
/** A wide outage brings two minutes of polls from each device at once. They are safe in the spool, and alarms come first. */
const PAUSE_WHEN_BEHIND_MS = 300;
/** Each device can bring an hour of minutes. */
const MENDED_AT_ONCE = 100;

const keyOf = ({ deviceId, layout, variant, intervalMs, maxGapMs }: Stream) =>
  JSON.stringify([deviceId, layout.digest, variant, intervalMs, maxGapMs]);

/** Stores batches of entries. Writing a batch again, also after a restart, changes nothing. */
export class HistoryWriter {
  private readonly partitions = new Set<string>();
  private readonly streamIds = new WeakMap<Stream, number>();
  /** What comes from the spool has a copy of its stream for each second. */
  private readonly streamIdsByKey = new Map<string, number>();
  /** Entries come in order, so repeats end with the first batch that has none. */
  private mayRepeat = true;

  constructor(private readonly db: Db) {}

  async write(entries: Entry[], onProgress?: () => void): Promise<void> {
    for (const group of inRows(entries, ROWS_A_STATEMENT)) {
      await this.writeRows(group);
      onProgress?.();
      if (group.length >= ROWS_A_STATEMENT && arePollsBehind()) await sleep(PAUSE_WHEN_BEHIND_MS);
    }
  }

  /** Completes what each device had stored before `at`, which may have ended in a crash. */
  async mend(resumed: { deviceId: string; at: number }[]): Promise<void> {
    for (let first = 0; first < resumed.length; first += MENDED_AT_ONCE) {
      await this.insert(await findMendings(this.db, resumed.slice(first, first + MENDED_AT_ONCE)), true);
    }
  }

  private async writeRows(entries: RowEntry[]): Promise<void> {
    try {
      await this.addStreams(entries);
      const inserts: StreamInsert[] = [];
      const resumed: { deviceId: string; at: number }[] = [];
      for (const entry of entries) {
        if (entry.table !== 'streams') inserts.push({ streamId: this.streamIds.get(entry.stream) ?? NaN, ...entry });
        else if (entry.row.mend) resumed.push({ deviceId: entry.stream.deviceId, at: entry.row.at });
      }
      this.mayRepeat = await this.insert(inserts, this.mayRepeat);
      await this.mend(resumed);
    } catch (error) {
      // We no longer know what the database holds.
      this.partitions.clear();
      this.streamIdsByKey.clear();
      this.mayRepeat = true;
      throw error;
    }
  }

  private async insert(inserts: StreamInsert[], mayRepeat: boolean): Promise<boolean> {
    for (const { table, row } of inserts) {
      if (!isPartitioned(table)) continue;
      const firstDay = firstDayOf(table, row.at);
      if (this.partitions.has(table + firstDay)) continue;
      await addPartition(this.db, table, firstDay);
      this.partitions.add(table + firstDay);
    }
    return insertAll(this.db, inserts, mayRepeat);
  }

  private async addStreams(entries: RowEntry[]): Promise<void> {
    const firstAt = new Map<Stream, number>();
    for (const { stream, table, row } of entries) {
      if (this.streamIds.has(stream) || firstAt.has(stream)) continue;
      // An opening is a stream's first entry, and must be noted in its row.
      const id = table === 'streams' ? undefined : this.streamIdsByKey.get(keyOf(stream));
      if (id === undefined) firstAt.set(stream, row.at);
      else this.streamIds.set(stream, id);
    }
    if (firstAt.size === 0) return;

    const streams = [...firstAt.keys()];
    const layouts = [...new Map(streams.map(({ layout }) => [layout.digest, layout])).values()];
    await this.db.layout.createMany({
      data: layouts.map(({ digest, model, numbers, states }) => ({ digest, model, numbers, states })),
      skipDuplicates: true,
    });
    const wanted = streams.map((stream, position) => ({
      position,
      device_id: stream.deviceId,
      layout_digest: stream.layout.digest,
      variant: stream.variant,
      interval_ms: stream.intervalMs,
      max_gap_ms: stream.maxGapMs,
      at: firstAt.get(stream),
    }));
    const rows = await this.db.$queryRaw<{ id: number; position: number }[]>`
      WITH wanted AS (
        SELECT * FROM json_to_recordset(${JSON.stringify(wanted)}::text::json) AS wanted (
          position int, device_id uuid, layout_digest text, variant jsonb, interval_ms int, max_gap_ms int, at float8
        )
      ), saved AS (
        INSERT INTO streams (device_id, layout_digest, variant, interval_ms, max_gap_ms, first_at, resumed_at)
        SELECT device_id, layout_digest, variant, interval_ms, max_gap_ms,
          to_timestamp(min(at) / 1000), to_timestamp(max(at) / 1000)
        FROM wanted GROUP BY 1, 2, 3, 4, 5
        ON CONFLICT (device_id, layout_digest, variant, interval_ms, max_gap_ms) DO UPDATE
        SET first_at = least(streams.first_at, excluded.first_at), resumed_at = excluded.resumed_at
        RETURNING *
      )
      SELECT id, position FROM wanted JOIN saved USING (device_id, layout_digest, variant, interval_ms, max_gap_ms)`;
    for (const { id, position } of rows) {
      const stream = streams[position];
      if (!stream) continue;
      this.streamIds.set(stream, id);
      this.streamIdsByKey.set(keyOf(stream), id);
    }
  }
}
