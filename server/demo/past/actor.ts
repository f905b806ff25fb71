import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import type { SimulatedController } from '../../simulator/controller';
import { DirectReader } from '../../simulator/direct-reader';
import type { EngineSpec } from '../../simulator/plant/engine';
import type { DeviceSnapshot } from '../../worker/types';
import { DAY_MS } from '../exercise';
import { buildSite, utcOffsetAt, type RunningPlant } from '../plants';
import { cuesOf, episodesOf, HOUR_MS, MINUTE_MS, type Episode, type Stage } from './story';

/** From poll to poll. Few values are used, since history keeps a stream for each. */
const PACE_MS = {
  changing: 1000,
  running: MINUTE_MS,
  lately: 15 * MINUTE_MS,
  longAgo: 3 * HOUR_MS,
  offGrid: 5 * MINUTE_MS,
};
const LATELY_MS = 2 * DAY_MS;
/** Polls come closer this long before a cue, and stay so for a while after the last change. */
const LEAD_MS = { changing: 2000, running: 2 * MINUTE_MS };
const OFF_GRID_DAYS = 1;
const WEAR_OVER_MS = 21 * DAY_MS;
const FUEL_PERCENT_PER_HOUR = 2.4;
const NO_REPLY = { code: 'no_reply', message: 'The simulated controller did not answer.' };

/** So that the counters arrive at about where the live plant's begin, and never beyond. */
function countersBefore(
  { runHours, starts, energyKwh, fuelPercent, ratedKw }: EngineSpec,
  runs: number,
  hours: number,
) {
  return {
    runHours: Math.max(0, runHours - hours),
    starts: Math.max(0, starts - runs),
    energyKwh: Math.max(0, energyKwh - hours * ratedKw * 0.7),
    fuelPercent: Math.min(100, fuelPercent + hours * FUEL_PERCENT_PER_HOUR),
  };
}

const hoursOf = (episodes: Episode[]) => episodes.reduce((sum, { runMinutes }) => sum + (runMinutes + 1) / 60, 0);

interface Unit {
  controller: SimulatedController;
  device: Device;
  reader: DirectReader;
  last?: DeviceSnapshot;
}

/** Plays one plant's past, a poll at a time. */
export class Actor {
  private readonly stage: Stage;
  private readonly cues;
  private readonly units: Unit[];
  private readonly offGrid: boolean;
  private changedAtMs = -Infinity;

  /** `devices` has an entry for each controller, which is undefined if no device is on it. */
  constructor(
    private readonly origin: RunningPlant,
    devices: readonly (Device | undefined)[],
    days: number,
  ) {
    const { spec, firstStartedAt } = origin;
    const utcOffsetMs = utcOffsetAt(firstStartedAt);
    const todayMs = firstStartedAt - ((firstStartedAt + utcOffsetMs) % DAY_MS);
    this.offGrid = !origin.site.plant.sources.includes('utility');
    const startMs = todayMs - (this.offGrid ? OFF_GRID_DAYS : days) * DAY_MS;
    const episodes = episodesOf(spec, days);
    const hours = this.offGrid ? (firstStartedAt - startMs) / HOUR_MS : hoursOf(episodes);
    const runs = this.offGrid ? Math.ceil(hours) : episodes.length;
    // Commands stand in for the panel's keys, which work whether or not remote control does.
    const controllers = spec.controllers.map((controller) => ({ ...controller, remoteEnabled: true }));
    const counters = countersBefore(spec.engine, runs, hours);
    const site = buildSite({ firstStartedAt, spec: { ...spec, controllers } }, counters, { startMs, utcOffsetMs });
    site.advance(2 * MINUTE_MS);
    this.stage = { site, silent: new Set() };
    this.cues = cuesOf(episodes, todayMs);
    this.units = site.controllers.flatMap((controller, index) => {
      const device = devices[index];
      return device ? { controller, device, reader: new DirectReader(controller) } : [];
    });
  }

  /** When its next poll is. */
  get atMs(): number {
    return this.stage.site.plant.nowMs;
  }

  get finished(): boolean {
    return this.atMs >= this.origin.firstStartedAt;
  }

  /** Polls, and moves on to the next poll. */
  play(announce: (snapshot: DeviceSnapshot, changed: readonly number[]) => void): void {
    const { stage, cues, atMs } = this;
    const { site } = stage;
    const leftMs = this.origin.firstStartedAt - atMs;
    const wear = Math.max(0, 1 - leftMs / WEAR_OVER_MS) ** 2;
    site.plant.engine.batteryWearVolts = wear * (this.origin.spec.batteryWearVolts ?? 0);
    if (!site.settled || (cues[0] && cues[0].atMs <= atMs)) this.changedAtMs = atMs;
    const { paceMs, untilMs } = this.pace(leftMs);
    for (const unit of this.units) this.poll(unit, paceMs, announce);
    while (cues[0] && cues[0].atMs <= atMs) cues.shift()?.act(stage);
    site.advance(Math.min(paceMs, untilMs), this.offGrid ? undefined : paceMs);
  }

  private pace(leftMs: number): { paceMs: number; untilMs: number } {
    // The last poll comes just before the first live one.
    const endMs = leftMs > 1000 ? leftMs - 1000 : leftMs;
    if (this.offGrid) return { paceMs: PACE_MS.offGrid, untilMs: endMs };
    const { site, silent } = this.stage;
    const toCueMs = (this.cues[0]?.atMs ?? Infinity) - this.atMs;
    const nearestMs = Math.min(toCueMs, this.atMs - this.changedAtMs);
    if (nearestMs <= LEAD_MS.changing) return { paceMs: PACE_MS.changing, untilMs: endMs };
    const busy = site.plant.engine.firing || site.plant.utilityLevel === 0 || silent.size > 0;
    if (busy || nearestMs <= LEAD_MS.running) return { paceMs: PACE_MS.running, untilMs: toCueMs - LEAD_MS.changing };
    const paceMs = leftMs > LATELY_MS ? PACE_MS.longAgo : PACE_MS.lately;
    return { paceMs, untilMs: Math.min(endMs, toCueMs - LEAD_MS.running) };
  }

  private poll(unit: Unit, pollIntervalMs: number, announce: Parameters<Actor['play']>[0]): void {
    const { last, reader } = unit;
    const at = this.atMs;
    const silent = this.stage.silent.has(unit.controller);
    const { readings, changed, plant } = silent ? reader.miss() : reader.read(at);
    const contact: Contact = {
      ...{ identity: null, warnings: [], achievedIntervalMs: null },
      ...(silent
        ? { status: 'offline', problem: NO_REPLY, lastSeenAt: last?.contact.lastSeenAt ?? null }
        : { status: 'online', problem: null, lastSeenAt: new Date(at).toISOString() }),
    };
    // Having no timeout also keeps these polls out of the live ones' stream in history.
    const device =
      last?.device.pollIntervalMs === pollIntervalMs ? last.device : { ...unit.device, pollIntervalMs, timeoutMs: 0 };
    unit.last = {
      device,
      contact,
      readings,
      at,
      plant: last && isDeepStrictEqual(last.plant, plant) ? last.plant : plant,
    };
    announce(unit.last, changed);
  }
}
