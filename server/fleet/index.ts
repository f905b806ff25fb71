import type { Capability, Context } from '../context';
import type { Worker } from '../worker/types';
import { deviceRoutes } from './device-routes';
import { toDevice } from './queries';
import { siteRoutes } from './site-routes';
import { createFleetStore, type FleetStore } from './store';

export type Fleet = Capability & FleetStore;

/**
 * Keeps the sites and devices, and the worker's list of what to poll in step with them.
 * With `simulated`, every new site is marked so, whoever adds it.
 */
export async function startFleet(context: Context, worker: Worker, { simulated = false } = {}): Promise<Fleet> {
  const { db } = context;
  // Among several processes, the leases decide what is polled.
  if (!context.cluster)
    for (const row of await db.device.findMany({ include: { site: true } })) worker.watch(toDevice(row));
  const store = createFleetStore(context, worker, simulated);
  return { ...store, routes: [...siteRoutes(db, store), ...deviceRoutes(db, store, worker)] };
}
