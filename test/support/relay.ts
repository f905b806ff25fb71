import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** A way to the database that can fail, over TCP or, as the embedded one is reached, a socket file. */
export async function startRelay(databaseUrl, transport: 'tcp' | 'socket file' = 'tcp') {
  const { host, port, user, password, database } = new pg.Client(databaseUrl);
  const folder = await mkdtemp(join(tmpdir(), 'gendeck-relay-'));
  const pairs: [client: Socket, server: Socket][] = [];
  let isFrozen = false;
  const bridge = ([client, server]) => client.pipe(server).pipe(client);
  const relay = createServer((client) => {
    const server = connect(host.startsWith('/') ? { path: join(host, `.s.PGSQL.${port}`) } : { host, port });
    client.on('error', () => server.end());
    server.on('error', () => client.end());
    pairs.push([client, server]);
    if (!isFrozen) bridge([client, server]);
  });
  const place = transport === 'tcp' ? { host: '127.0.0.1', port: 0 } : { path: join(folder, '.s.PGSQL.5432') };
  const open = () => once(relay.listen(place), 'listening');
  await open();
  if (transport === 'tcp') place.port = relay.address().port;
  const query = new URLSearchParams({ host: place.host ?? folder, port: place.port ?? 5432, user, password });

  /** Ends every connection, and refuses new ones until `open`. */
  function cut() {
    for (const socket of pairs.splice(0).flat()) socket.destroy();
    return new Promise((closed) => relay.close(closed));
  }

  return {
    url: `postgresql://localhost/${database}?${query}`,
    open,
    cut,
    /** Takes connections and bytes, and passes nothing on. */
    freeze() {
      isFrozen = true;
      for (const socket of pairs.flat()) socket.unpipe();
    },
    /** What was held arrives after all. */
    thaw() {
      isFrozen = false;
      pairs.forEach(bridge);
    },
    async stop() {
      await cut();
      await rm(folder, { recursive: true });
    },
  };
}
