// The new owner goes on from the site's stored state, so that state, and the records that it names, stay as they are.
import { randomUUID } from 'node:crypto';
import type { Transfer } from '@/lib/api/runs';
import { forget } from '@/lib/runs/site';
import type { Records, SiteWatch } from '@/lib/runs/types';
import type { Context } from '../../context';
import { Prisma } from '../../db/generated/client';
import { merge, type SiteSnapshot, watchOf } from '../../runs/snapshots';
import { RESOURCES, storeRecords } from '../../runs/store';
import { FIRST_LOOK_MS } from './claims';
import { invalidate, type Kind, letSettle, type Salvage } from './kind';

const noRecords = (): Records => ({ outages: [], runs: [], transfers: [] });

async function store(context: Context, { records, watches }: ReturnType<typeof merge>) {
  await storeRecords(context.db, records, watches);
  for (const resource of RESOURCES) invalidate(context, resource, records[resource]);
}

/** What was under way ends where it was last seen, with no known end, as when a device is removed. */
function closeOpen(watch: SiteWatch): Records {
  const scene = { watch, finished: noRecords(), newId: randomUUID };
  const lastAt = Math.max(...watch.witnesses.map((witness) => witness.lastAt));
  for (const { id } of watch.witnesses) forget(scene, id, lastAt);
  return scene.finished;
}

/**
 * At its first look the new owner recorded, as a transfer in the gap, where this one left the load. Ours takes its
 * place in the new owner's outage and run, unless somebody has signed it or added a note.
 */
async function removeEcho(context: Context, { id, siteId, deviceId, to, startedAt }: Transfer, takenAt: number) {
  const replaced = await context.db.$executeRaw`
    WITH echo AS (
      DELETE FROM transfers WHERE site_id = ${siteId}::uuid AND id <> ${id}::uuid
        AND started_at BETWEEN ${new Date(takenAt)} AND ${new Date(takenAt + FIRST_LOOK_MS)}
        AND record->>'deviceId' = ${deviceId} AND record->>'to' = ${to}
        AND (record#>>'{timeline,left,earliest}')::timestamptz <= ${new Date(startedAt)}
        AND NOT EXISTS (SELECT FROM test_entries WHERE record_id = transfers.id)
      RETURNING jsonb_build_object('outageId', record->'outageId', 'runId', record->'runId') AS parents
    )
    UPDATE transfers SET record = record || jsonb_strip_nulls(parents) FROM echo WHERE id = ${id}::uuid`;
  if (replaced > 0) invalidate(context, 'transfers', [{ siteId }]);
}

/** Adds the records that the new owner has no version of. */
async function mergeSite({ context, setAside }: Salvage<SiteSnapshot>, site: SiteSnapshot, takenAt: number) {
  await letSettle(context, takenAt);
  const closed = closeOpen(watchOf(site));
  const { records } = merge([site, { ...site, records: closed }]);

  async function unknownOf<Resource extends keyof Records>(resource: Resource) {
    const unknown = [];
    for (const record of records[resource]) {
      const wasOpen = closed[resource].some(({ id }) => id === record.id);
      const versions = await context.db.$queryRaw<unknown[]>`
        SELECT id FROM ${Prisma.raw(resource)} WHERE id = ${record.id}::uuid OR (
          ${wasOpen} AND site_id = ${record.siteId}::uuid AND device_ids && ${record.devices.map(({ id }) => id)}::uuid[]
          AND record->>'source' = ${'source' in record ? record.source : ''}
          AND started_at <= ${new Date(takenAt + FIRST_LOOK_MS)} AND coalesce(ended_at, 'infinity') >= ${new Date(takenAt)}
        )`;
      if (versions.length > 0 || Date.parse(record.startedAt) >= takenAt) setAside([record]);
      else unknown.push(record);
    }
    return unknown as Records[Resource];
  }

  const [outages, runs, transfers] = [
    await unknownOf('outages'),
    await unknownOf('runs'),
    await unknownOf('transfers'),
  ];
  await store(context, { records: { outages, runs, transfers }, watches: [] });
  const inTime = records.transfers.filter(({ startedAt }) => Date.parse(startedAt) < takenAt);
  const lastByDevice = new Map(inTime.map((transfer) => [transfer.deviceId, transfer]));
  for (const transfer of lastByDevice.values()) await removeEcho(context, transfer, takenAt);
}

export const runs: Kind<SiteSnapshot> = async (salvage) => {
  const { context, takeovers, items } = salvage;
  const taken = new Map<string, { site: SiteSnapshot; takenAt: number }>();
  for (const snapshot of items) {
    const before = taken.get(snapshot.siteId);
    const takenAt = Math.min(
      before?.takenAt ?? Infinity,
      ...watchOf(snapshot).witnesses.flatMap(({ id }) => takeovers.get(id) ?? []),
    );
    if (takenAt === Infinity) continue;
    const { records } = merge(before ? [before.site, snapshot] : [snapshot]);
    taken.set(snapshot.siteId, { site: { ...snapshot, records }, takenAt });
  }
  for (const { site, takenAt } of taken.values()) await mergeSite(salvage, site, takenAt);

  return (batch) => store(context, merge(batch.filter(({ siteId }) => !taken.has(siteId))));
};
