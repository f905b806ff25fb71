import type { Device, Site } from '@/lib/api/fleet';
import { addressOf } from '@/lib/modbus/address';
import { byName } from '@/lib/overview/findings';
import { matchesSearch } from '@/lib/search';

export interface SiteGroup {
  site: Site;
  devices: Device[];
  deviceCount: number;
}

const LINES_A_PAGE = 50;

export function groupBySite(sites: Site[], devices: Device[]): SiteGroup[] {
  const bySite = new Map(sites.map(({ id }) => [id, [] as Device[]]));
  for (const device of devices.toSorted(byName)) bySite.get(device.siteId)?.push(device);
  return sites.toSorted(byName).map((site) => {
    const own = bySite.get(site.id) ?? [];
    return { site, devices: own, deviceCount: own.length };
  });
}

export const searchGroups = (groups: SiteGroup[], search: string) =>
  groups.flatMap((group) => {
    const devices = group.devices.filter(({ name, modelName, link }) =>
      matchesSearch(search, group.site.name, name, modelName, addressOf(link)),
    );
    return devices.length > 0 || matchesSearch(search, group.site.name) ? { ...group, devices } : [];
  });

/** A site stays on one page, unless it is longer than a page by itself. */
export function pagesOf(groups: SiteGroup[]): SiteGroup[][] {
  const pages: SiteGroup[][] = [];
  let room = 0;
  for (const group of groups) {
    for (let start = 0; start === 0 || start < group.devices.length; start += LINES_A_PAGE) {
      const devices = group.devices.slice(start, start + LINES_A_PAGE);
      const lines = devices.length + 1;
      if (lines > room) {
        pages.push([]);
        room = LINES_A_PAGE;
      }
      pages.at(-1)?.push({ ...group, devices });
      room -= lines;
    }
  }
  return pages;
}
