import { isDeepStrictEqual } from 'node:util';
import type { Auth } from '../auth';
import type { Context } from '../context';
import { headersOf } from '../http/caller';
import { explain, notSignedIn } from '../http/errors';
import type { Client, LiveServer } from './types';

/** How long an expired session, or access that another process removed, may keep its socket. */
const RECHECK_MS = 30_000;

function credentialsOf({ request, handshake }: Client): Headers {
  const headers = headersOf(request);
  const token: unknown = handshake.auth.token;
  // What no header could carry is no token of ours.
  if (typeof token === 'string') headers.set('authorization', `Bearer ${/^[ -~]*$/.test(token) ? token : ''}`);
  return headers;
}

/**
 * Admits only who is signed in, for only as long as they are. A socket.io client gives up after a refusal or a
 * `disconnect()`, and tries again after a closed connection, so the latter is the answer when we cannot tell.
 */
export function guardSockets(io: LiveServer, { events, log, now }: Context, auth: Auth) {
  let accessChanges = 0;

  async function admit(client: Client): Promise<boolean> {
    const credentials = credentialsOf(client);
    const changesBefore = accessChanges;
    const principal = await auth.authenticate(credentials);
    // The answer may be from before the change, which this socket was too early to hear of.
    if (accessChanges !== changesBefore) return admit(client);
    // Clients that connect together, as after a restart, must not be checked together ever after.
    const checkedAt = now() - Math.random() * RECHECK_MS;
    if (principal) client.data = { credentials, principal, checkedAt, watch: { summaries: [], details: [] } };
    return principal !== null;
  }

  async function recheck(client: Client) {
    client.data.checkedAt = now();
    const principal = await auth.authenticate(client.data.credentials);
    if (!principal) client.disconnect(true);
    // It comes back with its new rights, and asks for everything afresh.
    else if (!isDeepStrictEqual(principal, client.data.principal)) client.conn.close(true);
  }

  function hangUp(client: Client, error: unknown) {
    explain(error, log);
    client.conn.close(true);
  }

  io.use((client, next) => {
    const { code, message } = notSignedIn();
    admit(client).then(
      (admitted) => next(admitted ? undefined : Object.assign(new Error(message), { data: { code, message } })),
      (error: unknown) => hangUp(client, error),
    );
  });

  events.on('access.changed', (userId) => {
    accessChanges++;
    for (const client of io.sockets.sockets.values()) {
      if (client.data.principal.userId === userId) recheck(client).catch((error: unknown) => hangUp(client, error));
    }
  });

  return function recheckDue() {
    for (const client of io.sockets.sockets.values()) {
      if (Math.abs(now() - client.data.checkedAt) < RECHECK_MS) continue;
      // An open screen goes on while the database is down.
      recheck(client).catch((error: unknown) => explain(error, log));
    }
  };
}
