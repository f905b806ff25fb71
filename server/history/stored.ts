// What the readers of stored rows share.
import type { Variant } from '@/lib/profiles/types';
import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Stream } from './entries';
import type { Part, Slot } from './layout';
import { MINUTE_MS, type Range, sqlMs, sqlTime } from './time';

export interface StoredStream extends Stream {
  id: number;
  firstAt: number;
}

/** The one that was resumed last comes first. */
export async function findStreams(db: Db, deviceIds: string[]): Promise<StoredStream[]> {
  const streams = await db.stream.findMany({
    where: { deviceId: { in: deviceIds } },
    include: { layout: true },
    orderBy: { resumedAt: 'desc' },
  });
  return streams.map(({ layout, variant, firstAt, ...stream }) => ({
    ...stream,
    layout: { ...layout, numbers: layout.numbers as Slot[], states: layout.states as Slot[] },
    variant: variant as Variant,
    firstAt: firstAt.getTime(),
  }));
}

export interface Place {
  part: Part;
  position: number;
  slot: Slot;
}

export function placeIn(layout: Record<Part, Slot[]>, key: string): Place | undefined {
  for (const part of ['numbers', 'states'] as const) {
    const position = layout[part].findIndex((slot) => slot.key === key);
    const slot = layout[part][position];
    if (slot) return { part, position, slot };
  }
  return undefined;
}

/** At rest a row is kept each minute. A longer wait for the next is a gap, which began `maxGapMs` after the last. */
export const longestWaitOf = ({ maxGapMs }: Stream) => MINUTE_MS + maxGapMs;

export const within = ({ from, to }: Range) => Prisma.sql`at BETWEEN ${sqlTime(from)} AND ${sqlTime(to)}`;

/** The stored polls between two times. The look-back before an incident can leave one in both tables. */
export const pollsBetween = (streamId: Prisma.Sql | number, from: Prisma.Sql, to: Prisma.Sql) => Prisma.sql`
  (SELECT *, false AS in_incident FROM readings UNION ALL SELECT *, true FROM incident_readings) AS polls
  WHERE stream_id = ${streamId} AND at BETWEEN ${from} AND ${to}
    AND hour_of(at) BETWEEN hour_of(${from}) AND hour_of(${to})`;

export const pollsWithin = ({ id }: StoredStream, { from, to }: Range) => pollsBetween(id, sqlTime(from), sqlTime(to));

export const inBase64 = (...columns: string[]) =>
  Prisma.raw(columns.map((column) => `encode(${column}, 'base64') AS ${column}`).join());

/** The columns of a `Row`. Its time is called `ms`, so that `at` can still be sorted by. */
export const ROW_COLUMNS = Prisma.sql`${sqlMs('at')} AS ms, ${inBase64('counts', 'misses')}`;

export interface StoredRow {
  ms: number;
  counts: string | null;
  misses: string | null;
}
