import { listOf } from '@/lib/api/common';
import { type EventQuery, eventQuerySchema, type PlantEvent, plantEventSchema } from '@/lib/api/event-log';
import { type Principal, siteScope } from '../auth/principal';
import type { Db } from '../db/client';
import type { PlantEvent as EventRow } from '../db/generated/client';
import { olderThan, pageOf } from '../http/paging';
import { route } from '../http/route';

const toEvent = ({ at, unchangedAt, ...row }: Omit<EventRow, 'position'>) =>
  ({ ...row, at: at.toISOString(), unchangedAt: unchangedAt?.toISOString() ?? null }) as PlantEvent;

async function listEvents(db: Db, principal: Principal, query: EventQuery) {
  const { siteId, deviceId, kind, from, to, cursor, limit } = query;
  const visible = { siteId: siteScope(principal) };
  const conditions = [
    visible,
    { siteId, deviceId, kind: kind?.length ? { in: kind } : undefined },
    { at: { gte: from && new Date(from), lte: to && new Date(to) } },
    cursor ? olderThan(await db.plantEvent.findFirst({ where: { id: cursor, ...visible } }), 'at', 'position') : {},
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
