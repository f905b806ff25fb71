import type { Alarm } from '@/lib/api/alarms';
import type { ReadinessSummary } from '@/lib/api/readiness';
import { longestPauseMs } from '@/lib/event-log/gap';
import { worstFirst } from '@/lib/overview/select';
import { type SeenDevice, type SiteEvidence, standingOf } from '@/lib/overview/standing';
import { requireModel } from '@/lib/profiles';
import type { Context } from '../context';
import { outlineOf, type SiteOutline } from '../fleet/outline';
import { mapInSlices } from '../pacing';
import type { Worker } from '../worker/types';

export interface Sources extends Context {
  worker: Pick<Worker, 'snapshot'>;
  readiness: { ofAllSites(sites: SiteOutline[]): Promise<ReadinessSummary[]> };
}

export const AWAITING_ACKNOWLEDGEMENT = { acknowledgedAt: null, suppressedAs: null, notice: false };

const NOT_JUDGED: SiteEvidence['readiness'] = { status: 'unknown', complete: false, reasons: [] };
const NOT_POLLED = { status: 'connecting', lastSeenAt: null, mode: 'unknown' } as const;
const NO_LOAD = { live: null, kw: null, kva: null, amps: null };

function see(
  worker: Sources['worker'],
  { id, name, model }: Record<'id' | 'name' | 'model', string>,
  at: number,
): SeenDevice {
  const { name: modelName, kind } = requireModel(model);
  const snapshot = worker.snapshot(id);
  if (!snapshot) return { id, name, modelName, kind, ...NOT_POLLED, sources: [], load: NO_LOAD };
  const { device, contact, plant } = snapshot;
  const { lastSeenAt } = contact;
  // Whatever polled it may have stopped, leaving its last word standing.
  const overdue = contact.status === 'online' && at - Date.parse(lastSeenAt ?? '') > longestPauseMs(device, contact);
  const status = overdue ? 'offline' : contact.status;
  return { id, name, modelName, kind, status, lastSeenAt, mode: plant.mode, sources: plant.sources, load: plant.load };
}

/** Every site, worst first. Readiness may be slow, so it comes first and the rest is fresh. */
export async function judgeAllSites({ db, worker, readiness, now }: Sources) {
  const sites = await outlineOf(db, null);
  const readinessOf = new Map((await readiness.ofAllSites(sites)).map((each) => [each.siteId, each]));
  const [active, awaiting] = await Promise.all([
    db.alarm.groupBy({
      by: ['deviceId', 'origin', 'severity'],
      where: { clearedAt: null, notice: false },
      _count: true,
    }),
    db.alarm.groupBy({ by: ['siteId'], where: AWAITING_ACKNOWLEDGEMENT, _count: true }),
  ]);
  const awaitingAt = new Map(awaiting.map(({ siteId, _count }) => [siteId, _count]));
  const activeOn = new Map<string, SiteEvidence['activeAlarms']>();
  for (const { deviceId, _count: count, ...kind } of active) {
    const group = { deviceId, count, active: true, ...(kind as Pick<Alarm, 'origin' | 'severity'>) };
    activeOn.set(deviceId, [...(activeOn.get(deviceId) ?? []), group]);
  }
  const at = now();
  const standings = await mapInSlices(sites, (site) =>
    standingOf({
      site,
      devices: site.devices.map((device) => see(worker, device, at)),
      activeAlarms: site.devices.flatMap(({ id }) => activeOn.get(id) ?? []),
      awaitingAcknowledgement: awaitingAt.get(site.id) ?? 0,
      readiness: readinessOf.get(site.id) ?? NOT_JUDGED,
    }),
  );
  return { standings: standings.sort(worstFirst), at: new Date(at).toISOString() };
}
