import type { Capability, Context } from '../context';
import { bearerTokenOf } from '../http/caller';
import type { Settings } from '../settings';
import { accountRoutes } from './account-routes';
import { invitationRoutes } from './invitation-routes';
import type { Identity, Principal } from './principal';
import { createProofs } from './proofs';
import { recordRefusal, type Refusal } from './refusals';
import { resetRoutes } from './reset-routes';
import { sessionRoutes } from './session-routes';
import { startSessions } from './sessions';
import { startSetup } from './setup';
import { createSignIn } from './sign-in';
import { tokenRoutes } from './token-routes';
import { createTokenLookup } from './tokens';
import { userRoutes } from './user-routes';
import { identityOf } from './users';

export interface Auth extends Capability {
  /** By the bearer token if there is one, else by the cookie. Throws if the database cannot say. */
  authenticate(headers: Headers): Promise<Identity | null>;
  /** Puts a change that was refused with 403 in the audit log. */
  recordRefusal(principal: Principal, refusal: Refusal): Promise<void>;
  /** True while there is no user. */
  needsSetup(): Promise<boolean>;
  /** The one-time link to print, if there was no user at the start. */
  setupPath: string | null;
}

export async function startAuth(context: Context, settings: Settings): Promise<Auth> {
  const sessions = await startSessions(context, settings);
  const proofs = createProofs(context);
  const signIn = createSignIn(context, sessions, proofs);
  const setup = await startSetup(context, settings);
  const ownerOf = createTokenLookup(context);

  return {
    routes: [
      ...sessionRoutes(context, settings, sessions, signIn, setup),
      ...accountRoutes(context, sessions, proofs),
      ...tokenRoutes(context),
      ...userRoutes(context),
      ...invitationRoutes(context, settings, signIn),
      ...resetRoutes(context, settings),
    ],
    recordRefusal: (principal, refusal) => recordRefusal(context.db, principal, refusal),
    setupPath: setup.path,
    needsSetup: setup.needed,

    async authenticate(headers) {
      const token = bearerTokenOf(headers);
      if (token !== undefined) return ownerOf(token);
      const user = await sessions.userOf(headers);
      return user && identityOf(user);
    },
  };
}
