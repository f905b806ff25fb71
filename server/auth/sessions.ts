// The only file that runs better-auth. Its own HTTP routes are never mounted, so there is no public sign-up.
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import type { User } from '@/lib/api/people';
import { withAsyncContext } from '../async-context';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import { isHttps } from '../http/caller';
import type { Settings } from '../settings';
import type { Principal } from './principal';
import { digestOf, keptSecret } from './secrets';
import { findUser } from './users';

const DAY_S = 24 * 60 * 60;

export async function startSessions({ db, events, log, now }: Context, settings: Settings) {
  const secret = await keptSecret(db, 'sessions');
  // Browsers share cookies between the ports of a host, so each installation names its own.
  const cookiePrefix = `gendeck-${digestOf(secret).slice(0, 8)}`;

  const { api } = betterAuth({
    appName: 'GenDeck',
    // Required, but used only for links and redirects, which we never ask for.
    baseURL: 'http://localhost',
    secret,
    database: prismaAdapter(db, { provider: 'postgresql' }),
    emailAndPassword: { enabled: true, disableSignUp: true, maxPasswordLength: 256 },
    session: { expiresIn: 30 * DAY_S, updateAge: DAY_S },
    advanced: {
      cookiePrefix,
      useSecureCookies: false,
      database: { generateId: false },
      ipAddress: { disableIpTracking: true },
    },
    telemetry: { enabled: false },
    logger: { log: (level, message) => log.debug({ severity: level }, message) },
  });

  /** Set-Cookie headers to pass on. `Secure` follows the request, since one server may be reached with and without TLS. */
  const cookiesFor = (request: Headers, answer: Headers) =>
    new Headers(
      answer
        .getSetCookie()
        .map((cookie): [string, string] => ['set-cookie', isHttps(request, settings) ? `${cookie}; Secure` : cookie]),
    );

  const find = async (headers: Headers) =>
    headers.get('cookie')?.includes(cookiePrefix)
      ? withAsyncContext(() => api.getSession({ headers, query: { disableRefresh: true } }))
      : null;

  return {
    async userOf(headers: Headers): Promise<User | null> {
      const found = await find(headers);
      return found && findUser(db, { id: found.user.id });
    },

    /** Gives a session its full life again. Kept apart from `userOf`, whose callers cannot all set a cookie. */
    async renew(headers: Headers): Promise<Headers> {
      const answer = await withAsyncContext(() => api.getSession({ headers, returnHeaders: true }));
      return cookiesFor(headers, answer.headers);
    },

    idOf: async (headers: Headers) => (await find(headers))?.session.id,

    /** Null if the mail address or the password is wrong. */
    async open(body: { email: string; password: string }, headers: Headers) {
      const userAgent = new Headers({ 'user-agent': headers.get('user-agent')?.slice(0, 500) ?? '' });
      const passwordNow = async () =>
        (await db.account.findFirst({ where: { user: { email: body.email } } }))?.password;
      const passwordBefore = await passwordNow();
      const answer = await withAsyncContext(() =>
        api.signInEmail({ body, headers: userAgent, returnHeaders: true }),
      ).catch((error: unknown) => {
        if (!isAPIError(error) || error.statusCode >= 500) throw error;
      });
      if (!answer) return null;

      const discard = () => db.session.deleteMany({ where: { token: answer.response.token } });
      const user = await findUser(db, { id: answer.response.user.id });
      // A change of password during the slow check ended every session but this one.
      if (!user || (await passwordNow()) !== passwordBefore) return discard().then(() => null);
      await db.session.deleteMany({ where: { expiresAt: { lt: new Date(now()) } } });
      return { user, cookies: cookiesFor(headers, answer.headers), discard };
    },

    async signOut(principal: Principal, headers: Headers): Promise<Headers> {
      const found = await find(headers);
      if (found) {
        // better-auth would report success even if the database had not taken this.
        await db.$transaction(async (tx) => {
          await tx.session.deleteMany({ where: { id: found.session.id } });
          await recordAudit(tx, principal, { action: 'session.signOut', subject: found.user.email });
        });
        events.emit('access.changed', found.user.id);
      }
      const answer = await withAsyncContext(() => api.signOut({ headers, returnHeaders: true }));
      return cookiesFor(headers, answer.headers);
    },
  };
}

export type Sessions = Awaited<ReturnType<typeof startSessions>>;
