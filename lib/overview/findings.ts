import type { Alarm } from '../api/alarms';
import type { DeviceSummary } from '../api/fleet';
import type { SourceKind } from '../profiles/roles';

/** What can be amiss with a device, worst first. */
const FINDINGS = [
  'loadDead',
  'shutdown',
  'trip',
  'utilityLost',
  'offline',
  'notInAuto',
  'onGenerator',
  'warning',
  'unknown',
] as const;
export type Finding = (typeof FINDINGS)[number];

export type Judged = Pick<DeviceSummary, 'id' | 'kind' | 'status' | 'mode' | 'load' | 'sources'>;
export type JudgedAlarm = Pick<Alarm, 'deviceId' | 'active' | 'origin' | 'severity'>;

const sourcesOf = (device: Judged, kind: SourceKind) => device.sources.filter((source) => source.kind === kind);

export const isFedBy = (device: Judged, kind: SourceKind) =>
  device.status === 'online' && sourcesOf(device, kind).some(({ onLoad, live }) => onLoad && live);

export const switchesAmong = <Device extends Judged>(devices: readonly Device[]) =>
  devices.filter(({ kind }) => kind !== 'generator');

/** Its switches choose only between generators, so running on one is normal. */
export function isOffGrid(site: readonly Judged[]): boolean {
  const switches = switchesAmong(site);
  return switches.length > 0 && switches.every((each) => sourcesOf(each, 'generator').length > 1);
}

function isLoadDead(device: Judged, site: readonly Judged[]): boolean {
  if (device.status !== 'online' || device.load.live !== false) return false;
  // A generator's controller with no position contacts wired shows every breaker open. Off the grid, one set rests.
  if (device.kind === 'generator' && (device.sources.some(({ live }) => live) || isOffGrid(site))) return false;
  // Generators behind a main switch rest for as long as the utility is there.
  return sourcesOf(device, 'utility').length > 0 || !switchesAmong(site).some((each) => isFedBy(each, 'utility'));
}

function holding(device: Judged, alarms: readonly JudgedAlarm[], site: readonly Judged[]): Record<Finding, boolean> {
  const raised = (severity: Alarm['severity']) =>
    alarms.some(
      (alarm) =>
        alarm.deviceId === device.id && alarm.active && alarm.origin !== 'derived' && alarm.severity === severity,
    );
  const online = device.status === 'online';
  // A generator's own controller often cannot see the load, and that is no fault.
  const loadUnknown = device.load.live === null && device.kind !== 'generator';
  return {
    loadDead: isLoadDead(device, site),
    shutdown: raised('shutdown'),
    trip: raised('trip'),
    utilityLost: online && sourcesOf(device, 'utility').some(({ live }) => live === false) && !isOffGrid(site),
    offline: device.status === 'offline',
    notInAuto: online && device.mode !== 'auto' && device.mode !== 'unknown',
    onGenerator: isFedBy(device, 'generator') && !isOffGrid(site),
    warning: raised('warning'),
    unknown: device.status === 'connecting' || (online && (device.mode === 'unknown' || loadUnknown)),
  };
}

/** Worst first. None means that all is well. `site` is all the devices that stand with these. */
export function findingsOf(devices: readonly Judged[], alarms: readonly JudgedAlarm[], site = devices): Finding[] {
  const facts = devices.map((device) => holding(device, alarms, site));
  return FINDINGS.filter((finding) => facts.some((fact) => fact[finding]));
}

/** Lower is worse. */
export const rankOf = ([worst]: readonly Finding[]) => (worst ? FINDINGS.indexOf(worst) : FINDINGS.length);

const NAMES = new Intl.Collator('en', { numeric: true });
export const byName = (a: { name: string }, b: { name: string }) => NAMES.compare(a.name, b.name);
