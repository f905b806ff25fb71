import { type Me, meSchema, setupSchema, setupStateSchema, signInSchema, type User } from '@/lib/api/people';
import { permissionsOf } from '@/lib/api/permissions';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { errorResponse, notSignedIn } from '../http/errors';
import { type Route, route } from '../http/route';
import type { Settings } from '../settings';
import type { Principal } from './principal';
import type { Sessions } from './sessions';
import type { Setup } from './setup';
import { createSignInLimit } from './sign-in-limit';
import { findUser } from './users';

function tooManyAttempts(waitMs: number) {
  const minutes = Math.ceil(waitMs / 60_000);
  const message = `Too many failed sign-ins. Try again in ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`;
  return errorResponse(new GenDeckError('too_many_attempts', message, { status: 429 }), {
    'retry-after': String(Math.ceil(waitMs / 1000)),
  });
}

export function sessionRoutes({ db, now }: Context, { demo }: Settings, sessions: Sessions, setup: Setup): Route[] {
  const attemptSignIn = createSignInLimit(now);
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
      async ({ body, request }) => {
        await setup.complete(body);
        const { user, cookies } = await sessions.signIn(
          { email: body.email, password: body.password },
          request.headers,
        );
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
        const attempt = attemptSignIn(clientAddress, body.email);
        if ('waitMs' in attempt) return tooManyAttempts(attempt.waitMs);
        const { user, cookies } = await sessions.signIn(body, request.headers).catch((error: unknown) => {
          // A failure of ours, such as a database that is down, is no wrong guess.
          if (!(error instanceof GenDeckError)) attempt.forgive();
          throw error;
        });
        attempt.forgive();
        return Response.json(meOf(user), { headers: cookies });
      },
    ),
    route(
      { method: 'DELETE', path: '/session', summary: 'Sign out', permission: 'view' },
      async ({ request }) => new Response(null, { status: 204, headers: await sessions.signOut(request.headers) }),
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
        return Response.json(meOf(user, principal.permissions), {
          headers: await sessions.renew(request.headers),
        });
      },
    ),
  ];
}
