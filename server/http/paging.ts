import { id, type List, pageQuery } from '@/lib/api/common';
import { GenDeckError } from '@/lib/errors';

/** A list in the order of its ids, which is the order of creation. The cursor is the last id seen. */
export const idPageQuery = pageQuery.extend({ cursor: id.optional() });

/** Asks Prisma for one row more than the page holds, which tells `pageOf` whether another page follows. */
export const rowsAfter = ({ cursor, limit }: { cursor?: string; limit: number }) => ({
  where: { id: cursor === undefined ? undefined : { gt: cursor } },
  orderBy: { id: 'asc' as const },
  take: limit + 1,
});

export const invalidCursor = () =>
  new GenDeckError('invalid_cursor', '"cursor" must be the nextCursor of an earlier page.', { field: 'cursor' });

/**
 * Selects what follows `last`, the row that the cursor names, in a list that is newest first by `time` and then by `tie`.
 * That row keeps its place even if it has left the filter since.
 */
export function olderThan<Row>(last: Row | null, time: keyof Row & string, tie: keyof Row & string) {
  if (!last) throw invalidCursor();
  return { [time]: { lte: last[time] }, OR: [{ [time]: { lt: last[time] } }, { [tie]: { lt: last[tie] } }] };
}

export function pageOf<Row extends { id: string }, Item>(
  rows: Row[],
  limit: number,
  toItem: (row: Row) => Item,
): List<Item> {
  const shown = rows.slice(0, limit);
  return { items: shown.map(toItem), nextCursor: rows.length > limit ? (shown.at(-1)?.id ?? null) : null };
}
