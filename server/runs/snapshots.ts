import { openRecordsOf } from '@/lib/runs/site';
import type { Records, SiteWatch } from '@/lib/runs/types';
import type { TrackedSite } from './tracker';

/** A site at one moment, which later polls do not change. */
export interface SiteSnapshot {
  siteId: string;
  /** A `SiteWatch`. As objects, those of a wide outage would cost several times as much to copy, spool and store. */
  watchJson: string;
  records: Records;
}

/** The site hands over its finished records, and may be queued again. */
export function takeSnapshot(site: TrackedSite): SiteSnapshot {
  site.waiting = false;
  const { watch, finished } = site;
  const open = openRecordsOf(watch);
  const records = {
    outages: [...finished.outages.splice(0), ...open.outages],
    runs: [...finished.runs.splice(0), ...open.runs],
    transfers: finished.transfers.splice(0),
  };
  // It is plain JSON, and this is quicker than `structuredClone`.
  const copy = JSON.parse(JSON.stringify(records)) as Records;
  return { siteId: watch.site.siteId, watchJson: JSON.stringify(watch), records: copy };
}

export const watchOf = ({ watchJson }: SiteSnapshot) => JSON.parse(watchJson) as SiteWatch;

const lastOfEach = <Item extends { id: string }>(items: Item[]) => [
  ...new Map(items.map((item) => [item.id, item])).values(),
];

/** The last word on each record and each site. */
export function merge(snapshots: SiteSnapshot[]) {
  const records: Records = {
    outages: lastOfEach(snapshots.flatMap(({ records }) => records.outages)),
    runs: lastOfEach(snapshots.flatMap(({ records }) => records.runs)),
    transfers: lastOfEach(snapshots.flatMap(({ records }) => records.transfers)),
  };
  return { records, watches: [...new Map(snapshots.map(({ siteId, watchJson }) => [siteId, watchJson])).values()] };
}
