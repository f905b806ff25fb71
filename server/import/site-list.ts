import { type Site, siteInputSchema } from '@/lib/api/fleet';
import { nameKey, quoted } from '@/lib/import/text';
import { rowFault } from '@/lib/import/values';
import type { BatchSite } from '../fleet/batch';
import { parseInput } from '../http/validation';

const nameSchema = siteInputSchema.pick({ name: true });
const zoneSchema = siteInputSchema.pick({ timeZone: true });

/** Gathers the sites that a file names, each once however it is spelt. */
export function createSiteList(existing: Site[], defaultTimeZone: string) {
  const stored = new Map(existing.map((site) => [nameKey(site.name), site]));
  const named = new Map<string, BatchSite>();
  const zoneRows = new Map<BatchSite, number>();
  // Asking `Intl` is slow, and a file repeats a few zones.
  const zones = new Map<string, string>();

  function checkedZone(written: string) {
    let zone = zones.get(written);
    if (!zone) {
      parseInput(zoneSchema, { timeZone: written }, 'The site');
      const official = new Intl.DateTimeFormat('en', { timeZone: written }).resolvedOptions().timeZone;
      zones.set(written, (zone = nameKey(official) === nameKey(written) ? official : written));
    }
    return zone;
  }

  function add(name: string, timeZone: string | undefined, row: number): BatchSite {
    if (!nameSchema.safeParse({ name }).success) throw rowFault('The site must be plain text of up to 200 characters.');
    const key = nameKey(name);
    const before = stored.get(key);
    const site = named.get(key) ?? {
      before,
      name: before?.name ?? name,
      timeZone: before?.timeZone ?? defaultTimeZone,
    };
    named.set(key, site);
    if (timeZone === undefined) return site;
    const zoneRow = zoneRows.get(site);
    if (nameKey(timeZone) !== nameKey(site.timeZone)) {
      const zone = checkedZone(timeZone);
      if (zoneRow) throw rowFault(`Row ${zoneRow} gives ${quoted(name)} another time zone, ${site.timeZone}.`);
      site.timeZone = zone;
    }
    zoneRows.set(site, zoneRow ?? row);
    return site;
  }

  return { add, hasDefaultZone: (site: BatchSite) => !site.before && !zoneRows.has(site) };
}
