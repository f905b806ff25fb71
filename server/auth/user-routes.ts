import { idParams, listOf } from '@/lib/api/common';
import { userInputSchema, userSchema } from '@/lib/api/people';
import type { Context } from '../context';
import { idPageQuery, pageOf, rowsAfter } from '../http/paging';
import { type Route, route } from '../http/route';
import { createUser, removeUser, toUser } from './users';

export const userRoutes = ({ db, events }: Context): Route[] => [
  route(
    {
      method: 'GET',
      path: '/users',
      summary: 'List users',
      permission: 'administer',
      query: idPageQuery,
      response: listOf(userSchema),
    },
    async ({ query }) => pageOf(await db.user.findMany(rowsAfter(query)), query.limit, toUser),
  ),
  route(
    {
      method: 'POST',
      path: '/users',
      summary: 'Add a user',
      permission: 'administer',
      body: userInputSchema,
      status: 201,
      response: userSchema,
    },
    ({ body }) => createUser(db, body),
  ),
  route(
    {
      method: 'DELETE',
      path: '/users/{id}',
      summary: 'Remove a user, ending their sessions, tokens and sockets',
      permission: 'administer',
      params: idParams,
    },
    async ({ params }) => {
      const user = await removeUser(db, params.id);
      events.emit('access.changed', user.id);
    },
  ),
];
