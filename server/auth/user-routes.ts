import { idParams, listOf } from '@/lib/api/common';
import { userInputSchema, userPatchSchema, userSchema } from '@/lib/api/people';
import type { Context } from '../context';
import { idPageQuery } from '../http/paging';
import { type Route, route } from '../http/route';
import { createUser, listUsers, removeUser, updateUser } from './users';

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
    ({ principal, body }) => createUser(db, principal, body),
  ),
  route(
    {
      method: 'PATCH',
      path: '/users/{id}',
      summary: 'Change a user’s name, role or sites, with effect at once',
      permission: 'manage',
      params: idParams,
      body: userPatchSchema,
      response: userSchema,
    },
    async ({ principal, params, body }) => {
      const user = await updateUser(db, principal, params.id, body);
      events.emit('access.changed', user.id);
      return user;
    },
  ),
  route(
    {
      method: 'DELETE',
      path: '/users/{id}',
      summary: 'Remove a user, ending their sessions, tokens and sockets',
      permission: 'manage',
      params: idParams,
    },
    async ({ principal, params }) => {
      const user = await removeUser(db, principal, params.id);
      events.emit('access.changed', user.id);
    },
  ),
];
