import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import type { Context, Custody, Share } from '../context';
import type { Worker } from '../worker/types';
import { claim, type Holding } from './claim';
import { readRevision } from './layout';
import type { Lease } from './lease';
import type { Standing } from './standing';

interface Charge {
  context: Context;
  lease: Lease;
  standing: Standing;
  pollers: Pick<Worker, 'watch' | 'forget' | 'snapshot'>;
  /** In the order in which they were started. */
  custodies: Custody[];
  /** Links have come free for others. */
  onFreed: () => void;
}

const without = (some: Iterable<string>, others: { has(id: string): boolean }) =>
  [...some].filter((id) => !others.has(id));

/** Keeps what a worker polls, and what its capabilities remember, in step with the database. */
export class Steward {
  siteIds = new Set<string>();
  readonly #held = new Map<string, Holding>();
  #settledAt: string | null = null;

  constructor(private readonly charge: Charge) {}

  /** A pinned link has no other taker, so it is read whatever has become of the lease. */
  mayRead(deviceId: string): boolean {
    const holding = this.#held.get(deviceId);
    return holding?.isPolled === true && (holding.isPinned || this.charge.standing.isOwner());
  }

  /** Starts and stops pollers after a change of standing. It needs no database. */
  enforce(): void {
    for (const { device } of this.#held.values()) this.#poll(device, false);
  }

  /** One at a time. After a failure, the next takes up where this one stopped. */
  async reconcile(): Promise<void> {
    const { context, lease, custodies } = this.charge;
    if (!lease.isHeld()) return;
    const revision = `${lease.leads} ${await readRevision(context.db)}`;
    if (revision === this.#settledAt) return;

    const busy = new Set(custodies.flatMap((custody) => custody.busy?.() ?? []));
    const { holdings, lingers, fleet } = await claim(context, lease.token, this.#held, busy);
    const siteIds = new Set([...holdings.values()].map(({ device }) => device.siteId));
    await this.#letGo(holdings, siteIds, fleet);
    const staying = [...this.#held.keys()];
    for (const custody of custodies) await custody.reload?.(staying);
    await this.#take({ deviceIds: without(holdings.keys(), this.#held), siteIds: without(siteIds, this.siteIds) });
    this.siteIds = siteIds;
    for (const holding of holdings.values()) this.#hold(holding);
    if (!lingers) this.#settledAt = revision;
    if (lease.leads) await this.#closeAlarmsOfRemoved().catch((error: unknown) => this.#retry(error));
  }

  #retry(error: unknown): never {
    this.#settledAt = null;
    throw error;
  }

  #hold(holding: Holding): void {
    const { device } = holding;
    const before = this.#held.get(device.id);
    this.#held.set(device.id, holding);
    const isEdited = before !== undefined && !isDeepStrictEqual(before.device, device);
    this.#poll(device, isEdited);
    if (isEdited) this.charge.context.events.emit('device.saved', device);
  }

  #poll(device: Device, isEdited: boolean): void {
    const { pollers } = this.charge;
    if (!this.mayRead(device.id)) pollers.forget(device.id);
    else if (isEdited || !pollers.snapshot(device.id)) pollers.watch(device);
  }

  async #letGo(holdings: Map<string, Holding>, siteIds: Set<string>, fleet: Device[]): Promise<void> {
    const { context, lease, pollers, onFreed } = this.charge;
    const existing = new Set(fleet.flatMap(({ id, siteId }) => [id, siteId]));
    const deviceIds = without(this.#held.keys(), holdings);
    for (const { device } of deviceIds.flatMap((id) => this.#held.get(id) ?? [])) {
      pollers.forget(device.id);
      this.#held.delete(device.id);
      if (!existing.has(device.id)) context.events.emit('device.removed', device);
    }
    const leaving = without(this.siteIds, siteIds);
    for (const id of leaving) this.siteIds.delete(id);
    // A site that has lost its last device is not handed over: its records end here, as they do in one process.
    await this.#release({ deviceIds, siteIds: leaving.filter((id) => existing.has(id)) });

    const freed = await context.db.$executeRaw`
      DELETE FROM link_leases WHERE token = ${lease.token} AND device_id <> ALL (${[...holdings.keys()]}::uuid[])`;
    if (freed > 0) onFreed();
  }

  async #take(share: Share): Promise<void> {
    if (share.deviceIds.length + share.siteIds.length === 0) return;
    try {
      for (const custody of this.charge.custodies) await custody.take?.(share);
    } catch (error) {
      await this.#release(share);
      throw error;
    }
  }

  async #release(share: Share): Promise<void> {
    if (share.deviceIds.length + share.siteIds.length === 0) return;
    for (const custody of this.charge.custodies.toReversed()) await custody.release?.(share);
  }

  /** A device that was removed while no worker had it. */
  async #closeAlarmsOfRemoved(): Promise<void> {
    const rows = await this.charge.context.db.$queryRaw<{ id: string }[]>`
      SELECT device_id AS id FROM alarms WHERE cleared_at IS NULL
      EXCEPT SELECT id FROM devices EXCEPT SELECT device_id FROM link_leases`;
    const share = { deviceIds: rows.map(({ id }) => id), siteIds: [] };
    await this.#take(share);
    await this.#release(share);
  }
}
