// The only file that runs better-auth. Its own HTTP routes are never mounted, so there is no public sign-up.
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import type { SignInInput, User } from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { isHttps } from '../http/caller';
import { digestOf, keptSecret } from './secrets';
import { findUser, requireUser } from './users';

const DAY_S = 24 * 60 * 60;

/** Set-Cookie headers to pass on. `Secure` follows the request, since one server may be reached with and without TLS. */
const cookiesFor = (request: Headers, answer: Headers) =>
  new Headers(
    answer
      .getSetCookie()
      .map((cookie): [string, string] => ['set-cookie', isHttps(request) ? `${cookie}; Secure` : cookie]),
  );

export async function startSessions({ db, events, log, now }: Context) {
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

  const find = async (headers: Headers) =>
    headers.get('cookie')?.includes(cookiePrefix) ? api.getSession({ headers, query: { disableRefresh: true } }) : null;

  return {
    async userOf(headers: Headers): Promise<User | null> {
      const found = await find(headers);
      return found && findUser(db, { id: found.user.id });
    },

    /** Gives a session its full life again. Kept apart from `userOf`, whose callers cannot all set a cookie. */
    async renew(headers: Headers): Promise<Headers> {
      return cookiesFor(headers, (await api.getSession({ headers, returnHeaders: true })).headers);
    },

    async signIn(body: SignInInput, headers: Headers): Promise<{ user: User; cookies: Headers }> {
      const userAgent = new Headers({ 'user-agent': headers.get('user-agent')?.slice(0, 500) ?? '' });
      try {
        const answer = await api.signInEmail({ body, headers: userAgent, returnHeaders: true });
        await db.session.deleteMany({ where: { expiresAt: { lt: new Date(now()) } } });
        return { user: await requireUser(db, answer.response.user.id), cookies: cookiesFor(headers, answer.headers) };
      } catch (error) {
        if (!isAPIError(error) || error.statusCode >= 500) throw error;
        throw new GenDeckError('wrong_credentials', 'The mail address or the password is wrong.', { status: 401 });
      }
    },

    async signOut(headers: Headers): Promise<Headers> {
      const found = await find(headers);
      if (found) {
        // better-auth would report success even if the database had not taken this.
        await db.session.deleteMany({ where: { id: found.session.id } });
        events.emit('access.changed', found.user.id);
      }
      return cookiesFor(headers, (await api.signOut({ headers, returnHeaders: true })).headers);
    },
  };
}

export type Sessions = Awaited<ReturnType<typeof startSessions>>;
