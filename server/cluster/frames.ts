import { requireModel } from '@/lib/profiles';
import { targetOf } from '../worker/target';
import type { DeviceSnapshot } from '../worker/types';
import type { Frame, Update } from './messages';
import type { Relay } from './relay';
import type { Standing } from './standing';

const GATHER_MS = 20;
/** Even with nothing to say, so that silence means something. */
export const FRAME_EVERY_MS = 1000;

function basisOf({ device, readings }: DeviceSnapshot): Update['basis'] {
  const model = requireModel(device.model);
  const { options } = device;
  const fits = (deviceNumber: number) => model.profile({ deviceNumber, options }) === readings.profile;
  return { target: targetOf(device), deviceNumber: model.deviceNumbers.find(fits) };
}

/** Tells the web processes of a worker's polls. */
export class FrameSender {
  readonly #latest = new Map<string, DeviceSnapshot>();
  readonly #beat = setInterval(() => this.#flush(), FRAME_EVERY_MS);
  #updates: Frame['updates'] = [];
  #number = 0;
  #owesAll = true;
  #gathering: NodeJS.Timeout | undefined;

  constructor(
    private readonly relay: Relay,
    private readonly standing: Standing,
  ) {}

  poll(snapshot: DeviceSnapshot, changed: readonly number[]): void {
    const before = this.#latest.get(snapshot.device.id);
    this.#latest.set(snapshot.device.id, snapshot);
    this.#add(snapshot, before?.readings === snapshot.readings ? { before, changed } : undefined);
    this.#flushSoon();
  }

  gone(id: string): void {
    if (!this.#latest.delete(id)) return;
    this.#updates.push({ id, gone: true });
    this.#flushSoon();
  }

  resend(): void {
    this.#owesAll = true;
    this.#flushSoon();
  }

  stop(): void {
    clearInterval(this.#beat);
    this.#flush();
  }

  #add(snapshot: DeviceSnapshot, delta?: { before: DeviceSnapshot; changed: readonly number[] }): void {
    const { device, contact, readings, plant, at } = snapshot;
    const indexes = delta?.changed ?? [...readings.profile.points.keys()];
    this.#updates.push({
      ...{ id: device.id, contact, at },
      plant: delta?.before.plant === plant ? undefined : plant,
      points: indexes.map((index) => [index, readings.valueAt(index), readings.qualityAt(index)]),
      basis: delta ? undefined : basisOf(snapshot),
    });
  }

  #flushSoon(): void {
    this.#gathering ??= setTimeout(() => this.#flush(), GATHER_MS);
  }

  #flush(): void {
    const isOwner = this.standing.isOwner();
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    const isWhole = this.#owesAll;
    if (isWhole) {
      this.#updates = this.#updates.filter((update) => 'gone' in update);
      for (const snapshot of this.#latest.values()) this.#add(snapshot);
    }
    const frame = { token: this.standing.token, number: ++this.#number, isWhole, updates: this.#updates.splice(0) };
    this.#owesAll = false;
    // A frame that is held back leaves a hole in the numbers, and whoever sees that asks for everything.
    if (isOwner) this.relay.send('frame', frame);
  }
}
