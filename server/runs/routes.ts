import type { z } from 'zod';
import { id, idParams, instant, listOf } from '@/lib/api/common';
import {
  outageSchema,
  recordQuerySchema,
  runSchema,
  runSummarySchema,
  transferSchema,
  type RecordQuery,
} from '@/lib/api/runs';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Db } from '../db/client';
import { invalidCursor } from '../http/paging';
import { route, type Route } from '../http/route';
import { findOutages, findRuns, findRunSummaries, findTransfers, type RecordFilter } from './queries';

interface Item {
  id: string;
  startedAt: string;
}

type Find = (db: Db, filter: RecordFilter) => Promise<Item[]>;

function filterOf({ cursor, ...query }: RecordQuery): RecordFilter {
  if (query.from && query.to && Date.parse(query.from) > Date.parse(query.to)) {
    throw new GenDeckError('invalid_input', '"from" must not be after "to".', { field: 'from' });
  }
  if (cursor === undefined) return query;
  const [startedAt = '', lastId = ''] = cursor.split('_');
  if (!instant.safeParse(startedAt).success || !id.safeParse(lastId).success) throw invalidCursor();
  return { ...query, olderThan: { startedAt, id: lastId } };
}

const listRoute = (db: Db, noun: string, schema: z.ZodType<Item>, find: Find) =>
  route(
    {
      method: 'GET',
      path: `/${noun}s`,
      summary: `List ${noun}s, newest first`,
      permission: 'view',
      query: recordQuerySchema,
      response: listOf(schema),
    },
    async ({ principal: { siteIds }, query }) => {
      const found = await find(db, { ...filterOf(query), siteIds, limit: query.limit + 1 });
      const items = found.slice(0, query.limit);
      const last = found.length > items.length ? items.at(-1) : undefined;
      return { items, nextCursor: last ? `${last.startedAt}_${last.id}` : null };
    },
  );

const itemRoute = (db: Db, noun: string, schema: z.ZodType<Item>, find: Find) =>
  route(
    {
      method: 'GET',
      path: `/${noun}s/{id}`,
      summary: `Get one ${noun}`,
      permission: 'view',
      params: idParams,
      response: schema,
    },
    async ({ principal: { siteIds }, params }) => {
      const [item] = await find(db, { id: params.id, siteIds });
      if (!item) throw notFound(noun);
      return item;
    },
  );

export const runRoutes = (db: Db): Route[] => [
  listRoute(db, 'outage', outageSchema, findOutages),
  itemRoute(db, 'outage', outageSchema, findOutages),
  listRoute(db, 'run', runSummarySchema, findRunSummaries),
  itemRoute(db, 'run', runSchema, findRuns),
  listRoute(db, 'transfer', transferSchema, findTransfers),
  itemRoute(db, 'transfer', transferSchema, findTransfers),
];
