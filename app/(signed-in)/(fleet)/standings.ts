import { byName, type Finding, findingsOf, rankOf } from '@/components/fleet/findings';
import { type Live, liveSummary, type Pushes } from '@/components/live/pushed';
import type { Alarm } from '@/lib/api/alarms';
import type { DeviceSummary, Site } from '@/lib/api/fleet';

export interface Standing {
  site: Site;
  devices: Live<DeviceSummary>[];
  alarms: Alarm[];
  findings: Finding[];
}

interface Fleet {
  sites: Site[];
  devices: DeviceSummary[];
  alarms: Alarm[];
}

/** How each site stands, worst first. */
export function standingsOf({ sites, devices, alarms }: Fleet, pushes?: Pushes): Standing[] {
  const bySite = new Map<string, Omit<Standing, 'findings'>>(
    sites.map((site) => [site.id, { site, devices: [], alarms: [] }]),
  );
  for (const device of devices.toSorted(byName))
    bySite.get(device.siteId)?.devices.push(liveSummary(device, pushes?.get(device.id)));
  for (const alarm of alarms) bySite.get(alarm.siteId)?.alarms.push(alarm);
  return [...bySite.values()]
    .map((standing) => ({ ...standing, findings: findingsOf(standing.devices, standing.alarms) }))
    .sort((a, b) => rankOf(a.findings) - rankOf(b.findings) || byName(a.site, b.site));
}
