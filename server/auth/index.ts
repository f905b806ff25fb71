import type { Capability, Context } from '../context';
import { bearerTokenOf } from '../http/caller';
import type { Settings } from '../settings';
import type { Identity } from './principal';
import { sessionRoutes } from './session-routes';
import { startSessions } from './sessions';
import { startSetup } from './setup';
import { createTokenLookup } from './tokens';
import { userRoutes } from './user-routes';
import { identityOf } from './users';

export interface Auth extends Capability {
  /** By the bearer token if there is one, else by the cookie. Throws if the database cannot say. */
  authenticate(headers: Headers): Promise<Identity | null>;
  /** True while there is no user. */
  needsSetup(): Promise<boolean>;
  /** The one-time link to print, if there was no user at the start. */
  setupPath: string | null;
}

export async function startAuth(context: Context, settings: Settings): Promise<Auth> {
  const sessions = await startSessions(context);
  const setup = await startSetup(context, settings);
  const ownerOf = createTokenLookup(context);

  return {
    routes: [...sessionRoutes(context, settings, sessions, setup), ...userRoutes(context)],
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
