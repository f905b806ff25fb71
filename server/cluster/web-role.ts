import { isDeepStrictEqual } from 'node:util';
import type { Context, Membership } from '../context';
import { withConnection } from '../db/connection';
import type { Route } from '../http/route';
import type { ClusterSettings } from '../settings';
import { startRoutine } from '../tasks/routine';
import { createForwarder } from './calls';
import { readDevices, readRevision } from './layout';
import { Mirror } from './mirror';
import { carryEvents, startRelay } from './relay';
import { withWorkersStorage } from './storage-reports';

const REFRESH_EVERY_MS = 2000;
const START_LOCK_KEY = 0x7374617274;
const MEMBERSHIP: Membership = { token: null, holdsLease: () => false, leads: () => false, pollsSite: () => false };

/** What makes a process without wires serve as if it had them. */
export async function startWebRole(base: Context, { redisUrl, databaseUrl }: ClusterSettings) {
  const { db, events, log, storage } = base;
  const relay = await startRelay(base, redisUrl);
  const context = { ...base, cluster: MEMBERSHIP, storage: storage && withWorkersStorage(storage, relay) };
  const mirror = new Mirror(context, relay);
  const forward = createForwarder(context, relay);
  carryEvents(relay, events);

  let knownRevision: string | undefined;
  let hasMissed = false;
  const refreshing = startRoutine(REFRESH_EVERY_MS, log, 'Cannot look for edited devices', async () => {
    const revision = await readRevision(db);
    // Only now that the database answers: it closes the sockets, and none can be opened without.
    if (hasMissed) events.emit('missed');
    hasMissed = false;
    if (revision === knownRevision) return;
    const unseen = new Set(mirror.deviceIds);
    for (const device of await readDevices(db)) {
      unseen.delete(device.id);
      if (isDeepStrictEqual(mirror.snapshot(device.id)?.device, device)) continue;
      mirror.watch(device);
      mirror.polls.emit('device.saved', device);
    }
    for (const id of unseen) mirror.forget(id);
    knownRevision = revision;
  });
  await refreshing.run();
  events.on('invalidated', ({ resource }) => resource === 'devices' && void refreshing.run());
  events.on('device.saved', (device) => mirror.polls.emit('device.saved', device));
  relay.heard.on('missed', () => {
    hasMissed = true;
    void refreshing.run();
  });

  /** A device that another web process has only just added must not be missing here. */
  const withDevicesKnown = (route: Route): Route => ({
    ...route,
    async handle(input) {
      const { id } = (input.params ?? {}) as { id?: string };
      if (!id || !mirror.snapshot(id)) await refreshing.run();
      return route.handle(input);
    },
  });

  return {
    context,
    mirror,
    /** For what two processes that start together must not both do, such as making the first administrator. */
    inTurn: <Result>(work: () => Promise<Result>) =>
      withConnection(databaseUrl, async (client) => {
        await client.query('SELECT pg_advisory_lock($1)', [START_LOCK_KEY]);
        return work();
      }),
    adapt: (route: Route) => forward(route.path.startsWith('/devices') ? withDevicesKnown(route) : route),
    async stop() {
      await refreshing.stop();
      await relay.stop();
    },
  };
}
