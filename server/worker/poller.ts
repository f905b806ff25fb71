import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import { plantOf } from '@/lib/readings/plant';
import type { Context } from '../context';
import type { Ask } from '../modbus/wire';
import type { Lease, Wires } from '../modbus/wires';
import { DeviceReader } from './device-reader';
import { problemOf } from './problem';
import { MISSES_UNTIL_OFFLINE, nextDueAtMs } from './schedule';
import type { DeviceSnapshot } from './types';

interface Surroundings extends Pick<Context, 'log' | 'now'> {
  wires: Wires;
  announce: (snapshot: DeviceSnapshot, changed: readonly number[]) => void;
}

const STOPPED = new Error('The device is no longer polled.');

/** Polls one model at one address until it is stopped. */
export class Poller {
  readonly reader: DeviceReader;
  snapshot: DeviceSnapshot;
  stopped = false;
  readonly #lease: Lease;
  #misses = 0;
  /** When the last scheduled poll was due, by `performance.now()`. */
  #dueAtMs = performance.now();
  #timer: NodeJS.Timeout | undefined;
  #polling: Promise<void> | null = null;
  #pollAgain = false;

  constructor(
    device: Device,
    private readonly surroundings: Surroundings,
  ) {
    this.reader = new DeviceReader(device);
    const readings = this.reader.image;
    const contact: Contact = { status: 'connecting', lastSeenAt: null, problem: null, identity: null };
    this.snapshot = { device, contact, readings, plant: plantOf(readings), at: surroundings.now() };
    this.#lease = surroundings.wires.lease(device.link);
    this.#pollNow();
  }

  /** Takes an edit that leaves the model and the address as they are. */
  edit(device: Device): void {
    this.reader.device = device;
    this.snapshot = { ...this.snapshot, device };
    if (!this.#polling) this.#schedule();
  }

  refresh(settings = true): void {
    if (settings) this.reader.wantSettings();
    if (this.#polling) this.#pollAgain = true;
    else this.#pollNow();
  }

  /** Nothing is announced from now on. Settles once the poll in hand has ended. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.#timer);
    this.#lease.release();
    await this.#polling;
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    const nowMs = performance.now();
    const dueAtMs = nextDueAtMs(this.#dueAtMs, nowMs, this.snapshot.device.pollIntervalMs, this.#misses);
    this.#timer = setTimeout(
      () => {
        this.#dueAtMs = dueAtMs;
        this.#pollNow();
      },
      Math.max(0, Math.ceil(dueAtMs - nowMs)),
    );
  }

  #pollNow(): void {
    clearTimeout(this.#timer);
    this.#pollAgain = false;
    this.#polling = this.#poll()
      .catch((error: unknown) => {
        this.surroundings.log.error({ err: error, deviceId: this.snapshot.device.id }, 'A poll failed unexpectedly');
      })
      .then(() => {
        this.#polling = null;
        if (this.stopped) return;
        if (this.#pollAgain) this.#pollNow();
        else this.#schedule();
      });
  }

  async #poll(): Promise<void> {
    const { wire } = this.#lease;
    const { status, problem } = this.snapshot.contact;
    const explainSilence = this.#misses === MISSES_UNTIL_OFFLINE - 1 || problem?.code === 'wrong_model';
    const fetch = (ask: Ask) =>
      this.reader.fetch(
        (timeoutMs, read) => (this.stopped ? Promise.reject(STOPPED) : ask(timeoutMs, read)),
        explainSilence,
      );
    const round = await (status === 'online' && this.#misses === 0 ? wire.poll(fetch) : wire.pollDoubtful(fetch));
    if (!this.stopped) this.#publish(this.reader.commit(round));
  }

  #publish(missedBy: Error | null): void {
    const before = this.snapshot;
    const at = this.surroundings.now();
    const readings = this.reader.image;
    const changes = readings.takeChanges();
    const changed = readings === before.readings ? changes : [...readings.profile.points.keys()];
    const latest = changed.length > 0 ? plantOf(readings) : before.plant;
    const plant = isDeepStrictEqual(latest, before.plant) ? before.plant : latest;
    this.#misses = missedBy ? this.#misses + 1 : 0;
    const contact = this.#contactAfter(missedBy, at);
    this.snapshot = { device: before.device, contact, readings, plant, at };
    this.#logChange(before.contact);
    this.surroundings.announce(this.snapshot, changed);
  }

  #contactAfter(missedBy: Error | null, at: number): Contact {
    const { identity } = this.reader;
    if (!missedBy) return { status: 'online', lastSeenAt: new Date(at).toISOString(), problem: null, identity };
    const { contact } = this.snapshot;
    const problem = problemOf(missedBy, contact.lastSeenAt !== null);
    const offline =
      contact.status === 'offline' || this.#misses >= MISSES_UNTIL_OFFLINE || problem.code === 'wrong_model';
    return offline ? { ...contact, status: 'offline', problem, identity } : contact;
  }

  #logChange(before: Contact): void {
    const { device, contact } = this.snapshot;
    if (contact.status === before.status) return;
    const { log } = this.surroundings;
    const subject = { deviceId: device.id, device: device.name };
    if (contact.status === 'offline') log.warn({ ...subject, problem: contact.problem }, 'Device went offline');
    else if (before.status === 'offline') log.info(subject, 'Device is back online');
  }
}
