import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import { requireModel } from '@/lib/profiles';
import { plantOf } from '@/lib/readings/plant';
import type { Context } from '../context';
import { createEventBus } from '../events';
import { createAnnouncer } from '../worker/announcer';
import type { DeviceSnapshot, Worker } from '../worker/types';
import { CopiedReadings } from './copied-readings';
import { targetOf } from '../worker/target';
import { FRAME_EVERY_MS } from './frames';
import type { Frame, Update } from './messages';
import type { Relay } from './relay';

const SILENCE_LIMIT_MS = 3 * FRAME_EVERY_MS;
/** Longer than a takeover. */
const OFFLINE_AFTER_MS = 15_000;
const UNKNOWN = { lastSeenAt: null, problem: null, identity: null, warnings: [], achievedIntervalMs: null };
const NO_WORKER = {
  code: 'no_worker',
  message: 'No worker reports on this device. Check that its worker and Redis are running, and the pin of its link.',
};

interface Copy {
  snapshot: DeviceSnapshot & { readings: CopiedReadings };
  /** The worker that vouches for it, or since when none has. */
  source: { token: number } | { lostAtMs: number };
}

function needsTheWire(): never {
  throw new Error('A web process has no wire: wrap the route in atWorker().');
}

/** What a web process has in place of a worker: a copy of every device's state, good only while its owner is heard. */
export class Mirror implements Worker {
  /** Apart from the process's own bus, where a poll would be stored. */
  readonly polls = createEventBus();
  readonly #copies = new Map<string, Copy>();
  readonly #senders = new Map<number, { number: number; heardAtMs: number }>();
  /** Whose first update came before we knew of the device, or of its edit. */
  readonly #early = new Map<string, number>();
  readonly #timer = setInterval(() => this.#age(), FRAME_EVERY_MS / 4);
  readonly #announce: ReturnType<typeof createAnnouncer>;

  constructor(
    private readonly context: Pick<Context, 'log' | 'now'>,
    private readonly relay: Pick<Relay, 'heard' | 'send'>,
  ) {
    this.#announce = createAnnouncer({ events: this.polls, log: context.log });
    relay.heard.on('frame', (frame) => this.#takeFrame(frame));
  }

  readonly takeTurn = needsTheWire;
  readonly refresh = needsTheWire;
  readonly testConnection = needsTheWire;
  readonly probe = needsTheWire;
  readonly wireOf = needsTheWire;

  get deviceIds(): string[] {
    return [...this.#copies.keys()];
  }

  watch(device: Device): void {
    const known = this.#copies.get(device.id);
    if (known && targetOf(known.snapshot.device) === targetOf(device)) {
      known.snapshot = { ...known.snapshot, device };
      return;
    }
    const readings = new CopiedReadings(requireModel(device.model).profile({ options: device.options }));
    const contact: Contact = { ...UNKNOWN, status: 'connecting' };
    const snapshot = { device, contact, readings, plant: plantOf(readings), at: this.context.now() };
    this.#copies.set(device.id, { snapshot, source: { lostAtMs: performance.now() } });
    this.#announce(snapshot, []);
    const token = this.#early.get(device.id);
    if (token !== undefined) this.relay.send('resend', token);
  }

  forget(deviceId: string): void {
    this.#copies.delete(deviceId);
    this.#early.delete(deviceId);
  }

  snapshot(deviceId: string): DeviceSnapshot | undefined {
    return this.#copies.get(deviceId)?.snapshot;
  }

  stop(): Promise<void> {
    clearInterval(this.#timer);
    return Promise.resolve();
  }

  #takeFrame({ token, number, isWhole, updates }: Frame): void {
    const follows = this.#senders.get(token)?.number === number - 1;
    if (!follows) this.#loseSender(token);
    // Changes on top of a missed change would pass old values off as good.
    if (!follows && !isWhole) return void this.relay.send('resend', token);
    this.#senders.set(token, { number, heardAtMs: performance.now() });
    for (const update of updates) {
      if ('gone' in update) this.#lose(this.#copies.get(update.id), token);
      else this.#takeUpdate(token, update);
    }
  }

  #takeUpdate(token: number, { id, contact, at, plant, points, basis }: Update): void {
    const copy = this.#copies.get(id);
    if (!copy || (basis ? basis.target !== targetOf(copy.snapshot.device) : !isFrom(copy, token))) {
      this.#early.set(id, token);
      return this.#lose(copy, token);
    }
    let { readings } = copy.snapshot;
    const { device } = copy.snapshot;
    if (basis) {
      const variant = { deviceNumber: basis.deviceNumber, options: device.options };
      readings = new CopiedReadings(requireModel(device.model).profile(variant));
      copy.source = { token };
      this.#early.delete(id);
    }
    copy.snapshot = { device, contact, readings, plant: plant ?? copy.snapshot.plant, at };
    this.#announce(copy.snapshot, readings.apply(points));
  }

  #loseSender(token: number): void {
    if (this.#senders.delete(token)) for (const copy of this.#copies.values()) this.#lose(copy, token);
  }

  #lose(copy: Copy | undefined, token: number): void {
    if (!copy || !isFrom(copy, token)) return;
    copy.source = { lostAtMs: performance.now() };
    this.#doubt(copy, copy.snapshot.contact.status === 'online' ? { status: 'connecting' } : {});
  }

  #doubt(copy: Copy, news: Partial<Contact>): void {
    const { readings } = copy.snapshot;
    const changed = readings.markStale();
    const contact = { ...copy.snapshot.contact, achievedIntervalMs: null, ...news };
    copy.snapshot = { ...copy.snapshot, contact, plant: plantOf(readings), at: this.context.now() };
    this.#announce(copy.snapshot, changed);
  }

  #age(): void {
    const nowMs = performance.now();
    for (const [token, { heardAtMs }] of this.#senders)
      if (nowMs - heardAtMs > SILENCE_LIMIT_MS) this.#loseSender(token);
    for (const copy of this.#copies.values()) {
      const isOverdue = 'lostAtMs' in copy.source && nowMs - copy.source.lostAtMs > OFFLINE_AFTER_MS;
      if (isOverdue && copy.snapshot.contact.problem !== NO_WORKER)
        this.#doubt(copy, { status: 'offline', problem: NO_WORKER });
    }
  }
}

const isFrom = ({ source }: Copy, token: number) => 'token' in source && source.token === token;
