import { type Me, meSchema, setupSchema, setupStateSchema, signInSchema, type User } from '@/lib/api/people';
import { permissionsOf } from '@/lib/api/permissions';
import type { Context } from '../context';
import { notSignedIn } from '../http/errors';
import { type Route, route } from '../http/route';
import type { Settings } from '../settings';
import type { Principal } from './principal';
import type { Sessions } from './sessions';
import type { Setup } from './setup';
import type { SignIn } from './sign-in';
import { findUser } from './users';

export function sessionRoutes(
  { db }: Context,
  { demo }: Settings,
  sessions: Sessions,
  signIn: SignIn,
  setup: Setup,
): Route[] {
  const meOf = (user: User, permissions: Principal['permissions'] = permissionsOf(user.role, user.siteIds)): Me => ({
    ...user,
    permissions: [...permissions],
    demo,
  });

  return [
    route(
      {
        method: 'GET',
        path: '/setup',
        summary: 'Ask whether the first administrator is still to be created',
        permission: 'public',
        response: setupStateSchema,
      },
      async () => ({ needed: await setup.needed(), demo }),
    ),
    route(
      {
        method: 'POST',
        path: '/setup',
        summary: 'Create the first administrator and sign them in',
        permission: 'public',
        body: setupSchema,
        status: 201,
        response: meSchema,
      },
      async ({ body, request, clientAddress }) => {
        await setup.complete(body, clientAddress);
        const { user, cookies } = await signIn(body, request.headers, clientAddress);
        return Response.json(meOf(user), { status: 201, headers: cookies });
      },
    ),
    route(
      {
        method: 'POST',
        path: '/session',
        summary: 'Sign in, and receive a cookie',
        permission: 'public',
        body: signInSchema,
        response: meSchema,
      },
      async ({ body, request, clientAddress }) => {
        const { user, cookies } = await signIn(body, request.headers, clientAddress);
        return Response.json(meOf(user), { headers: cookies });
      },
    ),
    route(
      { method: 'DELETE', path: '/session', summary: 'Sign out', permission: 'view' },
      async ({ principal, request }) =>
        new Response(null, { status: 204, headers: await sessions.signOut(principal, request.headers) }),
    ),
    route(
      {
        method: 'GET',
        path: '/me',
        summary: 'Get the caller and their permissions, and renew their session',
        permission: 'view',
        response: meSchema,
      },
      async ({ principal, request }) => {
        const user = await findUser(db, { id: principal.userId });
        if (!user) throw notSignedIn();
        return Response.json(
          meOf({ ...user, siteIds: principal.siteIds && [...principal.siteIds] }, principal.permissions),
          {
            headers: await sessions.renew(request.headers),
          },
        );
      },
    ),
  ];
}
