import { listOf } from '@/lib/api/common';
import { type EventQuery, eventQuerySchema, type PlantEvent, plantEventSchema } from '@/lib/api/event-log';
import { GenDeckError } from '@/lib/errors';
import { type Principal, siteScope } from '../auth/principal';
import type { Db } from '../db/client';
import type { PlantEvent as EventRow, Prisma } from '../db/generated/client';
import { pageOf } from '../http/paging';
import { route } from '../http/route';

const toEvent = ({ at, unchangedAt, ...row }: Omit<EventRow, 'position'>) =>
  ({ ...row, at: at.toISOString(), unchangedAt: unchangedAt?.toISOString() ?? null }) as PlantEvent;

async function olderThan(db: Db, principal: Principal, id: string): Promise<Prisma.PlantEventWhereInput> {
  const last = await db.plantEvent.findFirst({ where: { id, siteId: siteScope(principal) } });
  if (last) return { at: { lte: last.at }, OR: [{ at: { lt: last.at } }, { position: { lt: last.position } }] };
  throw new GenDeckError('invalid_cursor', '"cursor" must be the nextCursor of an earlier page.', { field: 'cursor' });
}

async function listEvents(db: Db, principal: Principal, query: EventQuery) {
  const { siteId, deviceId, kind, from, to, cursor, limit } = query;
  const conditions = [
    { siteId: siteScope(principal) },
    { siteId, deviceId, kind: kind?.length ? { in: kind } : undefined },
    { at: { gte: from && new Date(from), lte: to && new Date(to) } },
    cursor ? await olderThan(db, principal, cursor) : {},
  ];
  const rows = await db.plantEvent.findMany({
    where: { AND: conditions },
    orderBy: [{ at: 'desc' }, { position: 'desc' }],
    take: limit + 1,
    omit: { position: true },
  });
  return pageOf(rows, limit, toEvent);
}

export const eventRoutes = (db: Db) => [
  route(
    {
      method: 'GET',
      path: '/events',
      summary: 'List mode changes, transfers, starts, stops and losses of the utility or of contact, newest first',
      permission: 'view',
      query: eventQuerySchema,
      response: listOf(plantEventSchema),
    },
    ({ principal, query }) => listEvents(db, principal, query),
  ),
];
