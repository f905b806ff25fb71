import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import { plantOf } from '@/lib/readings/plant';
import type { Context } from '../context';
import { asError } from '../modbus/failures';
import type { Ask } from '../modbus/wire';
import type { Lease, Wires } from '../modbus/wires';
import { DeviceReader } from './device-reader';
import { problemOf } from './problem';
import { achievedAfter, graceMs, MISSES_UNTIL_OFFLINE, nextDueAtMs } from './schedule';
import type { DeviceSnapshot } from './types';
import { warningsOf } from './warnings';

interface Surroundings extends Pick<Context, 'log' | 'now'> {
  wires: Wires;
  announce: (snapshot: DeviceSnapshot, changed: readonly number[]) => void;
}

/** Problems that two more tries would not change. */
const CERTAIN = new Set(['wrong_model', 'link_conflict']);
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
  /** When the last poll ended, if it was answered and no refresh has broken the beat since. */
  #answeredAtMs: number | null = null;

  constructor(
    device: Device,
    private readonly surroundings: Surroundings,
  ) {
    this.reader = new DeviceReader(device);
    const readings = this.reader.image;
    const contact: Contact = {
      status: 'connecting',
      lastSeenAt: null,
      problem: null,
      identity: null,
      warnings: [],
      achievedIntervalMs: null,
    };
    this.snapshot = { device, contact, readings, plant: plantOf(readings), at: surroundings.now() };
    this.#lease = surroundings.wires.lease(device.link);
    this.#pollNow();
  }

  /** Takes an edit that leaves the model and the address as they are. */
  edit(device: Device): void {
    if (device.pollIntervalMs !== this.snapshot.device.pollIntervalMs) this.#answeredAtMs = null;
    this.reader.device = device;
    this.snapshot = { ...this.snapshot, device };
    if (!this.#polling) this.#schedule();
  }

  refresh(settings = true): void {
    if (settings) this.reader.wantSettings();
    this.#answeredAtMs = null;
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
    const { device, contact } = this.snapshot;
    this.#timer = setTimeout(() => this.#expire(), graceMs(device.pollIntervalMs, contact.achievedIntervalMs));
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
    const { status, problem } = this.snapshot.contact;
    const misses = this.#misses;
    const explainSilence = misses === MISSES_UNTIL_OFFLINE - 1 || problem?.code === 'wrong_model';
    const fetch = (ask: Ask) =>
      this.reader.fetch(
        (timeoutMs, read) => (this.stopped ? Promise.reject(STOPPED) : ask(timeoutMs, read)),
        explainSilence,
      );
    const doubt = { unitId: this.reader.device.unitId, misses, offline: status === 'offline' };
    const { traffic } = this.reader;
    const requestsBefore = traffic.requests;
    const askedAt = this.surroundings.now();
    const round = await this.#lease
      .wire()
      .then(
        (wire) => (status === 'online' && misses === 0 ? wire.poll(fetch) : wire.pollDoubtful(fetch, doubt)),
        asError,
      );
    if (this.stopped) return;
    const missedBy = this.reader.commit(round);
    // A link that would not open left no request to count the error with.
    if (missedBy && traffic.requests === requestsBefore) traffic.count(missedBy);
    this.#misses = missedBy ? misses + 1 : 0;
    const at = this.surroundings.now();
    if (missedBy) this.#publish(this.#contactAfterMiss(missedBy), at);
    else this.#publish(this.#contactAfterAnswer(at), at, askedAt);
  }

  /** The poll is overdue, most likely behind others on the wire. */
  #expire(): void {
    const { contact } = this.snapshot;
    if (contact.status !== 'online' || this.#misses > 0) return;
    this.reader.expire();
    this.#publish(contact, this.surroundings.now());
  }

  #publish(contact: Contact, at: number, askedAt?: number): void {
    const before = this.snapshot;
    const readings = this.reader.image;
    const changes = readings.takeChanges();
    const changed = readings === before.readings ? changes : [...readings.profile.points.keys()];
    const latest = changed.length > 0 ? plantOf(readings) : before.plant;
    const plant = isDeepStrictEqual(latest, before.plant) ? before.plant : latest;
    this.snapshot = { device: before.device, contact, readings, plant, at, askedAt };
    this.#logChange(before.contact);
    this.surroundings.announce(this.snapshot, changed);
  }

  #contactAfterAnswer(at: number): Contact {
    const { identity, model } = this.reader;
    const { contact } = this.snapshot;
    const nowMs = performance.now();
    const achievedIntervalMs =
      this.#answeredAtMs === null
        ? contact.achievedIntervalMs
        : achievedAfter(contact.achievedIntervalMs, nowMs - this.#answeredAtMs);
    this.#answeredAtMs = nowMs;
    const warnings = identity === contact.identity ? contact.warnings : warningsOf(model, identity);
    const lastSeenAt = new Date(at).toISOString();
    return { status: 'online', lastSeenAt, problem: null, identity, warnings, achievedIntervalMs };
  }

  #contactAfterMiss(missedBy: Error): Contact {
    const { identity, model } = this.reader;
    const { contact } = this.snapshot;
    this.#answeredAtMs = null;
    const problem = problemOf(missedBy, contact.lastSeenAt !== null);
    const offline = contact.status === 'offline' || this.#misses >= MISSES_UNTIL_OFFLINE || CERTAIN.has(problem.code);
    if (!offline) return contact;
    const warnings = warningsOf(model, identity);
    return { ...contact, status: 'offline', problem, identity, warnings, achievedIntervalMs: null };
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
