import type { Readiness, ReadinessSummary } from '@/lib/api/readiness';
import { assess, verdictOf } from '@/lib/readiness/assess';
import type { DeviceEvidence, DevicePast } from '@/lib/readiness/evidence';
import type { Context } from '../context';
import { outlineOf, type SiteOutline } from '../fleet/outline';
import { arePollsBehind, isBusy, mapInSlices } from '../pacing';
import type { Worker } from '../worker/types';
import type { PastCache } from './past';

/** Leaves connections free for everything else. */
const SITES_AT_ONCE = 4;
/** A whole fleet's slow evidence can take many seconds to read, and an answer must not. */
const READ_FOR_MS = 1500;
/** A wide outage makes every site due at once, just when alarms need the time. */
const READ_WHEN_BUSY = 4;
const NO_PAST: DevicePast = { batteryVolts: { lately: null, before: null, highest: null }, starts: [], tests: [] };

export interface Sources extends Context {
  worker: Pick<Worker, 'snapshot'>;
  pasts: PastCache;
}

type Judge<Verdict> = (...evidence: Parameters<typeof assess>) => Verdict;

async function pastsOf(pasts: PastCache, sites: readonly { id: string }[]) {
  const byDevice = new Map<string, DevicePast>();
  const readUntil = performance.now() + READ_FOR_MS;
  const waiting = sites.values();
  let read = 0;
  const mayRead = () => performance.now() < readUntil && !arePollsBehind() && (read++ < READ_WHEN_BUSY || !isBusy());
  async function work() {
    for (const { id } of waiting) {
      const found = await (pasts.kept(id) ?? (mayRead() ? pasts.of(id) : undefined));
      for (const [deviceId, past] of found ?? []) byDevice.set(deviceId, past);
    }
  }
  await Promise.all(Array.from({ length: SITES_AT_ONCE }, work));
  return byDevice;
}

/** What people and alarms say of the devices now. */
async function standingOf({ db, now }: Context, deviceIds: string[] | undefined) {
  const deviceId = deviceIds && { in: deviceIds };
  const inForce = { deviceId, OR: [{ until: null }, { until: { gt: new Date(now()) } }] };
  const [active, lockouts, outOfService] = await Promise.all([
    db.alarm.findMany({
      where: { deviceId, clearedAt: null },
      select: { deviceId: true, origin: true, point: true, label: true, severity: true },
      orderBy: { raisedAt: 'asc' },
    }),
    db.lockout.findMany({ where: inForce }),
    db.alarmSuppression.findMany({ where: { ...inForce, point: null } }),
  ]);
  const alarms = new Map<string, DeviceEvidence['alarms']>();
  for (const alarm of active) alarms.set(alarm.deviceId, [...(alarms.get(alarm.deviceId) ?? []), alarm]);
  const reasons = (rows: { deviceId: string; reason: string }[]) =>
    new Map(rows.map((row) => [row.deviceId, row.reason]));
  const [locked, withdrawn] = [reasons(lockouts), reasons(outOfService)];
  return (id: string) => ({
    alarms: alarms.get(id) ?? [],
    lockout: locked.get(id) ?? null,
    outOfService: withdrawn.get(id) ?? null,
  });
}

/** The slow evidence comes first, so that the rest is fresh when it is judged. */
async function judge<Verdict>(sources: Sources, sites: SiteOutline[], areAll: boolean, by: Judge<Verdict>) {
  const { worker, now } = sources;
  const pasts = await pastsOf(sources.pasts, sites);
  const deviceIds = areAll ? undefined : sites.flatMap(({ devices }) => devices.map(({ id }) => id));
  const standing = await standingOf(sources, deviceIds);

  return mapInSlices(sites, (site) => {
    const at = now();
    const evidence = site.devices.map(({ id, name }) => {
      const snapshot = worker.snapshot(id);
      if (!snapshot) return { id, name };
      const { device, contact, readings, plant } = snapshot;
      return { device, contact, readings, plant, past: pasts.get(id) ?? NO_PAST, ...standing(id) };
    });
    const complete = site.devices.every(({ id }) => pasts.has(id));
    return { siteId: site.id, siteName: site.name, ...by(evidence, at), complete, at: new Date(at).toISOString() };
  });
}

export const readinessOf = async (sources: Sources, siteId: string): Promise<Readiness | undefined> =>
  (await judge(sources, await outlineOf(sources.db, [siteId]), false, assess))[0];

/** `areAll` says that no site is left out. */
export const summariesOf = (sources: Sources, sites: SiteOutline[], areAll: boolean): Promise<ReadinessSummary[]> =>
  judge(sources, sites, areAll, verdictOf);
