import { type PlacedLink, pinInputSchema, type Workers, workersSchema } from '@/lib/api/workers';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Capability, Context } from '../context';
import { route } from '../http/route';
import { lockLayout, readLayout } from './layout';
import { groupsOf, keyOf, type Layout, obstacleTo } from './plan';

async function describeWorkers({ db, cluster }: Context): Promise<Workers> {
  const layout = await readLayout(db);
  const workers = await db.$queryRaw<{ token: number; name: string; startedAt: Date }[]>`
    SELECT token, name, started_at AS "startedAt" FROM workers WHERE expires_at > now() ORDER BY name`;
  const holders = new Map(layout.leases.map(({ deviceId, token }) => [deviceId, token]));
  const links = new Map<string, PlacedLink>();
  for (const group of groupsOf(layout)) {
    for (const { id, link, siteName } of group.devices) {
      const key = keyOf(link);
      const holder = workers.find(({ token }) => token === holders.get(id));
      const obstacle = cluster ? (obstacleTo(link, group, layout.pins) ?? (holder ? null : 'no_worker')) : null;
      const { devices = 0, siteNames = [] } = links.get(key) ?? {};
      links.set(key, {
        link,
        siteNames: [...new Set([...siteNames, siteName])],
        devices: devices + 1,
        pinnedTo: layout.pins.find((pin) => pin.link === key)?.workerName ?? null,
        worker: obstacle ? null : (holder?.name ?? null),
        obstacle,
      });
    }
  }
  return {
    clustered: cluster !== undefined,
    workers: workers.map(({ token, name, startedAt }) => ({
      name,
      startedAt: startedAt.toISOString(),
      devices: layout.leases.filter((lease) => lease.token === token).length,
    })),
    links: [...links.values()],
  };
}

function checkPin(layout: Layout, link: string, worker: string) {
  const links = groupsOf(layout).find((group) => group.links.has(link))?.links;
  const other = layout.pins.find((pin) => pin.link !== link && links?.has(pin.link) && pin.workerName !== worker);
  if (!other) return;
  const message = `A site’s links stay on one worker, and ${other.link} is pinned to ${other.workerName}. Lift that pin first.`;
  throw new GenDeckError('pin_conflict', message, { status: 409, field: 'worker' });
}

/** Shows which worker polls which link, and keeps the pins. */
export const startPlacement = (context: Context): Capability => ({
  routes: [
    route(
      {
        method: 'GET',
        path: '/workers',
        summary: 'List the running workers, and every link with its worker and its pin',
        permission: 'manage',
        response: workersSchema,
      },
      () => describeWorkers(context),
    ),
    route(
      {
        method: 'PUT',
        path: '/link-pins',
        summary: 'Pin a link, and with it its sites, to a named worker, or lift the pin',
        permission: 'manage',
        body: pinInputSchema,
      },
      ({ principal, body }) =>
        context.db.$transaction(async (tx) => {
          const [link, workerName] = [keyOf(body.link), body.worker];
          await lockLayout(tx);
          const layout = await readLayout(tx);
          const from = layout.pins.find((pin) => pin.link === link)?.workerName ?? null;
          if (from === workerName) return;
          await tx.linkPin.deleteMany({ where: { link } });
          if (workerName) {
            checkPin(layout, link, workerName);
            await tx.linkPin.create({ data: { link, workerName } });
          }
          const details = { worker: { from, to: workerName } };
          await recordAudit(tx, principal, { action: 'device.pin', subject: link, details });
        }),
    ),
  ],
});
