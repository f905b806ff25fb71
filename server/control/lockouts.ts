import type { Lockout, LockoutInput } from '@/lib/api/control';
import type { Device } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Principal } from '../auth/principal';
import type { Context } from '../context';
import type { Lockout as LockoutRow } from '../db/generated/client';
import { inOrder } from '../tasks/in-order';

const toLockout = ({ reason, setBy, setAt, until }: LockoutRow): Lockout => ({
  reason,
  setBy,
  setAt: setAt.toISOString(),
  until: until?.toISOString() ?? null,
});

const about = ({ id, name, siteId }: Device) => ({ subject: name, siteId, deviceId: id });

/** Stored, and also held in memory, so that nothing is awaited between the last check and a write. */
export class Lockouts {
  readonly #rows = new Map<string, LockoutRow>();
  readonly #inOrder = inOrder();
  readonly #readAt = new Map<string, number>();
  #readings = 0;

  constructor(private readonly context: Context) {}

  async load(): Promise<this> {
    const { db } = this.context;
    await db.$executeRaw`DELETE FROM lockouts WHERE device_id NOT IN (SELECT id FROM devices)`;
    for (const row of await db.lockout.findMany()) this.#rows.set(row.deviceId, row);
    return this;
  }

  /** Takes in what another process has set or lifted. An answer that a later one has passed is dropped. */
  async reload(deviceIds: string[]): Promise<void> {
    if (!this.context.cluster) return;
    const reading = ++this.#readings;
    const rows = await this.context.db.lockout.findMany({ where: { deviceId: { in: deviceIds } } });
    const found = new Map(rows.map((row) => [row.deviceId, row]));
    for (const id of deviceIds.filter((id) => (this.#readAt.get(id) ?? 0) < reading)) {
      const row = found.get(id);
      this.#readAt.set(id, reading);
      if (row) this.#rows.set(id, row);
      else this.#rows.delete(id);
    }
  }

  async read(deviceId: string): Promise<Lockout | null> {
    await this.reload([deviceId]);
    return this.of(deviceId);
  }

  /** The lockout in force now. */
  of(deviceId: string): Lockout | null {
    const row = this.#rows.get(deviceId);
    return row && (row.until?.getTime() ?? Infinity) > this.context.now() ? toLockout(row) : null;
  }

  async set(device: Device, principal: Principal, { reason, until }: LockoutInput): Promise<Lockout> {
    const at = new Date(this.context.now());
    const row = {
      deviceId: device.id,
      reason,
      setBy: principal.name,
      setAt: at,
      until: until ? new Date(until) : null,
    };
    if (row.until && row.until <= at)
      throw new GenDeckError('invalid_input', 'until must be in the future.', { field: 'until' });
    await this.#inOrder(device.id, async () => {
      const replaced = await this.read(device.id);
      const details = { reason, until: row.until, ...(replaced && { replaces: describeLockout(replaced) }) };
      await this.context.db.$transaction(async (tx) => {
        await tx.lockout.upsert({ where: { deviceId: device.id }, create: row, update: row });
        await recordAudit(tx, principal, { action: 'lockout.set', ...about(device), details, at });
      });
      this.#rows.set(device.id, row);
    });
    this.#announce(device);
    return toLockout(row);
  }

  async lift(device: Device, principal: Principal): Promise<void> {
    await this.#inOrder(device.id, async () => {
      const details = await this.read(device.id);
      const at = new Date(this.context.now());
      await this.context.db.$transaction(async (tx) => {
        await tx.lockout.deleteMany({ where: { deviceId: device.id } });
        if (details) await recordAudit(tx, principal, { action: 'lockout.lift', ...about(device), details, at });
      });
      this.#rows.delete(device.id);
    });
    this.#announce(device);
  }

  #announce({ id, siteId }: Device): void {
    this.context.events.emit('invalidated', { resource: 'lockouts', id }, siteId);
  }
}

export const describeLockout = ({ setBy, reason }: Lockout) =>
  `${setBy} locked the device out for maintenance (${reason}).`;
