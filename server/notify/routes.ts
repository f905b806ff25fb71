import {
  attemptSchema,
  channelInputSchema,
  channelPatchSchema,
  channelSchema,
  deliveryQuerySchema,
  deliverySchema,
  serialPageQuery,
  testResultSchema,
} from '@/lib/api/channels';
import { idParams, listOf } from '@/lib/api/common';
import type { Channel as ChannelRow } from '../db/generated/client';
import { idPageQuery, pageOf, rowsAfter } from '../http/paging';
import { type Route, route } from '../http/route';
import type { Sender } from './attempt';
import { listAttempts, listDeliveries, presenterOf } from './queries';
import { createChannel, removeChannel, requireChannel, retryChannel, testChannel, updateChannel } from './store';

const all = { path: '/channels', permission: 'manage' } as const;
const one = { path: '/channels/{id}', permission: 'manage', params: idParams } as const;

export function channelRoutes(sender: Sender, stopping: AbortSignal): Route[] {
  const { db } = sender;
  const present = async (row: ChannelRow) => (await presenterOf(db, [row]))(row);
  return [
    route(
      { ...all, method: 'GET', summary: 'List channels', query: idPageQuery, response: listOf(channelSchema) },
      async ({ query }) => {
        const rows = await db.channel.findMany(rowsAfter(query));
        return pageOf(rows, query.limit, await presenterOf(db, rows));
      },
    ),
    route(
      {
        ...all,
        method: 'POST',
        summary: 'Add a channel',
        body: channelInputSchema,
        status: 201,
        response: channelSchema,
      },
      async ({ principal, body }) => present(await createChannel(sender, body, principal)),
    ),
    route({ ...one, method: 'GET', summary: 'Get a channel', response: channelSchema }, async ({ params }) =>
      present(await requireChannel(db, params.id)),
    ),
    route(
      { ...one, method: 'PATCH', summary: 'Edit a channel', body: channelPatchSchema, response: channelSchema },
      async ({ principal, params, body }) => present(await updateChannel(sender, params.id, body, principal)),
    ),
    route({ ...one, method: 'DELETE', summary: 'Remove a channel, with its messages' }, ({ principal, params }) =>
      removeChannel(sender, params.id, principal),
    ),
    route(
      {
        ...one,
        method: 'POST',
        path: '/channels/{id}/test',
        summary: 'Send a test message',
        response: testResultSchema,
      },
      ({ principal, params }) => testChannel(sender, params.id, principal, stopping),
    ),
    route(
      { ...one, method: 'POST', path: '/channels/{id}/retry', summary: 'Queue again what a channel gave up' },
      ({ principal, params }) => retryChannel(sender, params.id, principal),
    ),
    route(
      {
        method: 'GET',
        path: '/deliveries',
        summary: 'List messages, newest first',
        permission: 'manage',
        query: deliveryQuerySchema,
        response: listOf(deliverySchema),
      },
      ({ query }) => listDeliveries(db, query),
    ),
    route(
      {
        method: 'GET',
        path: '/deliveries/{id}/attempts',
        summary: "List a message's attempts, newest first",
        permission: 'manage',
        params: idParams,
        query: serialPageQuery,
        response: listOf(attemptSchema),
      },
      ({ params, query }) => listAttempts(db, params.id, query),
    ),
  ];
}
