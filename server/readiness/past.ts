// The slow evidence: a site's battery history, starts and tests.
import type { Device } from '@/lib/api/fleet';
import { requireModel } from '@/lib/profiles';
import type { DevicePast } from '@/lib/readiness/evidence';
import { batteryPastOf, TREND_HOURS } from '@/lib/readiness/past-checks';
import type { Context } from '../context';
import type { Db } from '../db/client';
import { toDevice } from '../fleet/queries';
import { readSeries } from '../history/series';
import { findRunSummaries } from '../runs/queries';
import { testStatusOf } from '../test-log/queries';

const HOUR_MS = 3_600_000;
const KEEP_MS = 30 * 60_000;
/** A switch also sees the runs of its generators. */
const RUNS_A_DEVICE = 25;

/** By device id. */
type SitePast = ReadonlyMap<string, DevicePast>;

async function batteryOf(db: Db, { id, model, options }: Device, now: number) {
  const { points } = requireModel(model).profile({ options });
  const point = points.find(({ role }) => role === 'engine.battery');
  const to = Math.ceil(now / HOUR_MS) * HOUR_MS;
  const range = { from: to - TREND_HOURS * HOUR_MS, to, maxPoints: TREND_HOURS };
  const samples = point ? await readSeries(db, id, point, range) : [];
  return batteryPastOf(
    samples.flatMap(({ at, avg }) => (avg === null ? [] : { at: Date.parse(at), volts: avg })),
    now,
  );
}

async function readPast(db: Db, siteId: string, now: number): Promise<SitePast> {
  const past = new Map<string, DevicePast>();
  const devices = (await db.device.findMany({ where: { siteId }, include: { site: true } })).map(toDevice);
  if (devices.length === 0) return past;
  const { subjects } = await testStatusOf(db, siteId, now);
  for (const device of devices) {
    const runs = await findRunSummaries(db, { siteId, deviceId: device.id, limit: RUNS_A_DEVICE });
    past.set(device.id, {
      batteryVolts: await batteryOf(db, device, now),
      starts: runs
        .filter(({ deviceId, ending }) => deviceId === device.id && ending !== null)
        .map(({ source, crankToPowerSeconds, ending }) => ({ source, crankToPowerSeconds, ending })),
      tests: subjects
        .filter(({ deviceId }) => deviceId === device.id)
        .flatMap(({ name, due }) => due.map((each) => ({ ...each, subject: name }))),
    });
  }
  return past;
}

export class PastCache {
  readonly #sites = new Map<string, { at: number; past: Promise<SitePast> }>();

  constructor(private readonly context: Context) {}

  /** What is at hand, if it is younger than `keepMs`. */
  kept(siteId: string, keepMs = KEEP_MS): Promise<SitePast> | undefined {
    const kept = this.#sites.get(siteId);
    return kept && Math.abs(this.context.now() - kept.at) < keepMs ? kept.past : undefined;
  }

  of(siteId: string, keepMs = KEEP_MS): Promise<SitePast> {
    return this.kept(siteId, keepMs) ?? this.#read(siteId);
  }

  #read(siteId: string): Promise<SitePast> {
    const at = this.context.now();
    const past = readPast(this.context.db, siteId, at);
    this.#sites.set(siteId, { at, past });
    past.catch(() => this.forget(siteId));
    return past;
  }

  forget(siteId: string): void {
    this.#sites.delete(siteId);
  }
}
