import { idParams, listOf } from '@/lib/api/common';
import { userInputSchema, userSchema } from '@/lib/api/people';
import type { Context } from '../context';
import { idPageQuery } from '../http/paging';
import { type Route, route } from '../http/route';
import { createUser, listUsers, removeUser } from './users';

export const userRoutes = ({ db, events }: Context): Route[] => [
  route(
    {
      method: 'GET',
      path: '/users',
      summary: 'List users',
      permission: 'manage',
      query: idPageQuery,
      response: listOf(userSchema),
    },
    ({ query }) => listUsers(db, query),
  ),
  route(
    {
      method: 'POST',
      path: '/users',
      summary: 'Add a user',
      permission: 'manage',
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
      permission: 'manage',
      params: idParams,
    },
    async ({ params }) => {
      const user = await removeUser(db, params.id);
      events.emit('access.changed', user.id);
    },
  ),
];
