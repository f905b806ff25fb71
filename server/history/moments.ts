// Whole stored polls in order of time, a page at a time, for replay and export.
import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Part } from './layout';
import { BLANK, type Packed, unpack } from './packing';
import { longestWaitOf, pollsWithin, ROW_COLUMNS, type StoredRow, type StoredStream, within } from './stored';
import { DAY_MS, floorTo, type Range, sqlTime } from './time';

const PAGE_ROWS = 1000;

/** Holds until the stream's next. A count is NaN where the reading was not good. */
export interface Moment extends Record<Part, Float64Array> {
  stream: StoredStream;
  at: number;
  isGap: boolean;
}

/** The states in force over a range. Each day opens with a row, so none from an earlier day is trusted. */
function findStates(db: Db, { id }: StoredStream, { from, to }: Range) {
  const ofStream = Prisma.sql`
    SELECT ${ROW_COLUMNS} FROM (SELECT * FROM state_changes UNION ALL SELECT * FROM incident_states) AS states
    WHERE stream_id = ${id}`;
  return db.$queryRaw<StoredRow[]>`
    (${ofStream} AND ${within({ from: floorTo(from, DAY_MS), to: from })} ORDER BY at DESC LIMIT 1)
    UNION ALL (${ofStream} AND at > ${sqlTime(from)} AND at <= ${sqlTime(to)})
    ORDER BY ms`;
}

async function* storedMoments(db: Db, stream: StoredStream, range: Range): AsyncGenerator<Moment> {
  let current: { row: Packed; counts: Float64Array } | undefined;
  for (let { from } = range; ;) {
    const rows = await db.$queryRaw<StoredRow[]>`
      SELECT ${ROW_COLUMNS} FROM ${pollsWithin(stream, { from, to: range.to })}
      ORDER BY hour_of(at), at LIMIT ${PAGE_ROWS}`;
    const [first, last] = [rows[0], rows.at(-1)];
    if (!first || !last) return;
    const states = await findStates(db, stream, { from: first.ms, to: last.ms });
    let index = -1;
    for (const row of rows) {
      if (row.ms < from) continue;
      from = row.ms + 1;
      while ((states[index + 1]?.ms ?? Infinity) <= row.ms) index++;
      const found = states[index];
      const state = found && found.ms >= floorTo(row.ms, DAY_MS) ? found : BLANK;
      if (current?.row !== state) current = { row: state, counts: unpack(state, stream.layout.states) };
      const isGap = row.counts === null && state.counts === null;
      yield { stream, at: row.ms, isGap, numbers: unpack(row, stream.layout.numbers), states: current.counts };
    }
    if (rows.length < PAGE_ROWS) return;
  }
}

/** With a gap wherever rows stop coming, and from shortly before the range, so that its start is known. */
async function* momentsOf(db: Db, stream: StoredStream, { from, to }: Range, now: number): AsyncGenerator<Moment> {
  const waitMs = longestWaitOf(stream);
  const blank = { numbers: unpack(BLANK, stream.layout.numbers), states: unpack(BLANK, stream.layout.states) };
  let last: Moment | undefined;
  const gapBefore = (at: number) =>
    last && !last.isGap && at - last.at > waitMs
      ? [{ ...blank, stream, at: last.at + stream.maxGapMs, isGap: true }]
      : [];
  for await (const moment of storedMoments(db, stream, { from: from - waitMs, to: to + waitMs })) {
    yield* gapBefore(moment.at);
    yield (last = moment);
  }
  yield* gapBefore(now);
}

/** For each device, the moment in force. It changes in place, and a device in a gap is left out. */
type Scene = ReadonlyMap<string, Moment>;

/** The scene at the start of the range, then at each stored time in it. */
export async function* scenesOf(db: Db, streams: StoredStream[], range: Range, now: number) {
  const heads: { moments: AsyncGenerator<Moment>; next: Moment | undefined }[] = [];
  const advance = async (moments: AsyncGenerator<Moment>) => (await moments.next()).value as Moment | undefined;
  for (const stream of streams) {
    const moments = momentsOf(db, stream, range, now);
    heads.push({ moments, next: await advance(moments) });
  }
  const scene = new Map<string, Moment>();
  for (let at = range.from; at <= range.to; at = Math.min(...heads.map(({ next }) => next?.at ?? Infinity))) {
    for (const head of heads) {
      for (; head.next && head.next.at <= at; head.next = await advance(head.moments)) {
        const { stream, isGap } = head.next;
        if (!isGap) scene.set(stream.deviceId, head.next);
        else if (scene.get(stream.deviceId)?.stream === stream) scene.delete(stream.deviceId);
      }
    }
    yield { at, scene: scene as Scene };
  }
}
