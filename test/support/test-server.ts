import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { type Logger, pino } from 'pino';
import type { UserRole } from '@/lib/api/permissions';
import type { App, AppParts } from '@/server/app';
import type { Settings } from '@/server/settings';
import { createTestDatabase } from './database';

export interface TestServerOptions {
  /** `{ admin: undefined }` starts with no user. */
  settings?: Partial<Settings>;
  pages?: RequestListener;
  log?: Logger;
}

const echoPath: RequestListener = (request, response) => response.end(`page ${request.url}`);

/** The `name=value` of the cookie that an answer sets. */
export const cookieOf = (answer: { headers: Headers }) => answer.headers.getSetCookie()[0]?.split(';')[0] ?? '';

/** Calls the API with these headers. A string or bytes as the body is sent as it is, anything else as JSON. */
export function callerOf(origin: string, credentials: Record<string, string> = {}) {
  async function api(method: string, path: string, body?: unknown, headers?: Record<string, string>) {
    const answer = await fetch(`${origin}/api/v1${path}`, {
      method,
      // No connection is kept, since a restart would close it under the next request.
      headers: { 'content-type': 'application/json', connection: 'close', ...credentials, ...headers },
      body: typeof body === 'string' || body instanceof Uint8Array ? (body as BodyInit) : JSON.stringify(body),
    });
    const text = await answer.text();
    const isJson = answer.headers.get('content-type')?.includes('json');
    return { status: answer.status, headers: answer.headers, body: isJson ? JSON.parse(text) : text || null };
  }

  /** Gives the body, and throws unless the call succeeded. */
  async function ok(...call: Parameters<typeof api>) {
    const { status, body } = await api(...call);
    if (status >= 300) throw new Error(`${call[0]} ${call[1]}: ${status} ${JSON.stringify(body)}`);
    return body;
  }

  return { api, ok };
}

/** Serves whatever `start` puts together, on a free loopback port and a database of its own. */
export async function startTestServer(start: (parts: AppParts) => Promise<App>, options: TestServerOptions = {}) {
  const { pages = echoPath, log = pino({ level: 'error' }) } = options;
  const database = await createTestDatabase();
  const admin = {
    email: 'admin@example.com',
    password: 'a long test password',
    token: randomBytes(24).toString('hex'),
  };
  let settings: Settings = {
    ...{ host: '127.0.0.1', port: 0, dataDir: tmpdir(), demo: false, demoDays: 0, logLevel: 'error', admin },
    ...options.settings,
  };

  async function run() {
    let app: App | undefined = undefined;
    const server = createServer((request, response) =>
      app ? app.handle(request, response) : response.writeHead(503).end(),
    );
    await once(server.listen(settings.port, settings.host), 'listening');
    settings = { ...settings, port: (server.address() as AddressInfo).port };
    const started = await start({ server, db: database.db, settings, log, pages }).catch((error) => {
      server.close();
      throw error;
    });
    app = started;
    async function stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      await started.stop();
      server.closeAllConnections();
      await closed;
    }
    return { setupPath: started.setupPath, stop };
  }

  let running = await run();
  const origin = `http://127.0.0.1:${settings.port}`;
  const token = settings.admin?.token ?? '';
  const asAdmin = callerOf(origin, { authorization: `Bearer ${token}` });
  let users = 0;

  return {
    ...asAdmin,
    origin,
    token,
    admin,
    db: database.db,
    databaseUrl: database.url,
    get setupPath() {
      return running.setupPath;
    },

    /** A new user, signed in by cookie. Without `siteIds` they have every site. */
    async signIn(role: UserRole, { siteIds }: { siteIds?: string[] } = {}) {
      const credentials = { email: `${role}${++users}@example.com`, password: admin.password };
      const user = await asAdmin.ok('POST', '/users', { ...credentials, name: `Test ${role} ${users}`, role, siteIds });
      const cookie = cookieOf(await callerOf(origin).api('POST', '/session', credentials));
      return { ...callerOf(origin, { cookie }), cookie, user };
    },

    /** On the same port and database. */
    async restart(changes?: Partial<Settings>) {
      await running.stop();
      settings = { ...settings, ...changes };
      running = await run();
    },

    async stop() {
      await running.stop();
      await database.drop();
    },
  };
}
