import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import { plantAfter, plantOf } from '@/lib/readings/plant';
import type { Context } from '../context';
import { asError } from '../modbus/failures';
import type { Ask } from '../modbus/wire';
import type { Lease, Wires } from '../modbus/wires';
import type { Beat } from './beat';
import { DeviceReader } from './device-reader';
import { problemOf } from './problem';
import { achievedAfter, graceMs, MISSES_UNTIL_OFFLINE, nextDueAtMs } from './schedule';
import type { DeviceSnapshot } from './types';
import { warningsOf } from './warnings';

interface Surroundings extends Pick<Context, 'log' | 'now'> {
  wires: Wires;
  beat: Beat;
  announce: (snapshot: DeviceSnapshot, changed: readonly number[]) => void;
}

/** Problems that two more tries would not change. */
const CERTAIN = new Set(['wrong_model', 'link_conflict']);
/** Polls that begin together share the timer that watches over them. */
const EXPIRY_STEP_MS = 20;
const STOPPED = new Error('The device is no longer polled.');

let lastSecond = { at: NaN, text: '' };
/** As `toISOString`, which costs too much to call for each poll. */
function isoOf(at: number): string {
  const ms = Math.floor(at) % 1000;
  if (lastSecond.at !== at - ms) lastSecond = { at: at - ms, text: new Date(at).toISOString().slice(0, -4) };
  return `${lastSecond.text}${String(ms).padStart(3, '0')}Z`;
}

/** Polls one model at one address until it is stopped. */
export class Poller {
  readonly reader: DeviceReader;
  snapshot: DeviceSnapshot;
  stopped = false;
  readonly #lease: Lease;
  #misses = 0;
  /** When the last scheduled poll was due, by `performance.now()`. */
  #dueAtMs: number;
  /** What the beat is to call next, and when: the next poll, or the expiry of the one in hand. */
  #task = () => {};
  #taskAtMs = 0;
  #polling: Promise<void> | null = null;
  #pollAgain = false;
  #favoured = false;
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
    const nowMs = performance.now();
    this.#dueAtMs = surroundings.beat.join(device.pollIntervalMs, nowMs);
    if (this.#dueAtMs > nowMs) this.#plan(this.#dueAtMs, this.#onDue);
    else this.#pollNow();
  }

  /** Takes an edit that leaves the model and the address as they are. */
  edit(device: Device): void {
    if (device.pollIntervalMs !== this.snapshot.device.pollIntervalMs) this.#answeredAtMs = null;
    this.reader.device = device;
    this.snapshot = { ...this.snapshot, device };
    // A first poll that is still waiting keeps its time.
    if (!this.#polling && this.#taskAtMs !== this.#dueAtMs) this.#schedule();
  }

  refresh(settings = true): void {
    if (settings) this.reader.wantSettings();
    this.#answeredAtMs = null;
    if (this.#polling) this.#pollAgain = true;
    else this.#pollNow();
  }

  /** Of the next poll only. It takes effect while a poll is being announced. */
  favour(): void {
    this.#favoured = true;
  }

  /** Nothing is announced from now on. Settles once the poll in hand has ended. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.surroundings.beat.cancel(this.#taskAtMs, this.#task);
    this.#lease.release();
    await this.#polling;
  }

  #plan(atMs: number, task: () => void): void {
    const { beat } = this.surroundings;
    beat.cancel(this.#taskAtMs, this.#task);
    beat.at((this.#taskAtMs = atMs), (this.#task = task), this.#favoured);
  }

  #schedule(): void {
    const { pollIntervalMs } = this.snapshot.device;
    this.#plan(nextDueAtMs(this.#dueAtMs, performance.now(), pollIntervalMs, this.#misses), this.#onDue);
  }

  readonly #onDue = (): void => {
    this.#dueAtMs = this.#taskAtMs;
    this.#pollNow();
  };

  #pollNow(): void {
    const { device, contact } = this.snapshot;
    this.#favoured = false;
    const overdueAtMs = performance.now() + graceMs(device.pollIntervalMs, contact.achievedIntervalMs);
    this.#plan(Math.floor(overdueAtMs / EXPIRY_STEP_MS) * EXPIRY_STEP_MS, this.#expire);
    this.#pollAgain = false;
    this.#polling = this.#poll().then(this.#goOn, this.#goOnAfter);
  }

  readonly #goOn = (): void => {
    this.#polling = null;
    if (this.stopped) return;
    if (this.#pollAgain) this.#pollNow();
    else this.#schedule();
  };

  readonly #goOnAfter = (error: unknown): void => {
    this.surroundings.log.error({ err: error, deviceId: this.snapshot.device.id }, 'A poll failed unexpectedly');
    this.#goOn();
  };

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
  readonly #expire = (): void => {
    const { contact } = this.snapshot;
    if (contact.status !== 'online' || this.#misses > 0) return;
    this.reader.expire();
    this.#publish(contact, this.surroundings.now());
  };

  #publish(contact: Contact, at: number, askedAt?: number): void {
    const before = this.snapshot;
    const readings = this.reader.image;
    const changes = readings.takeChanges();
    const changed = readings === before.readings ? changes : [...readings.profile.points.keys()];
    const plant = readings === before.readings ? plantAfter(before.plant, readings, changed) : plantOf(readings);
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
    // A first answer is off the beat, so the gap after it says nothing.
    this.#answeredAtMs = contact.lastSeenAt === null ? null : nowMs;
    const warnings = identity === contact.identity ? contact.warnings : warningsOf(model, identity);
    const lastSeenAt = isoOf(at);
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
