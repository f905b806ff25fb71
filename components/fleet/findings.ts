import type { Alarm } from '@/lib/api/alarms';
import type { DeviceSummary } from '@/lib/api/fleet';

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

function holding(device: DeviceSummary, alarms: readonly Alarm[]): Record<Finding, boolean> {
  const raised = (severity: Alarm['severity']) =>
    alarms.some(
      (alarm) =>
        alarm.deviceId === device.id && alarm.active && alarm.origin !== 'derived' && alarm.severity === severity,
    );
  const online = device.status === 'online';
  // A generator's own controller often cannot see the load, and that is no fault.
  const loadUnknown = device.load.live === null && device.kind !== 'generator';
  const utilities = device.sources.filter((source) => source.kind === 'utility');
  return {
    loadDead: online && device.load.live === false,
    shutdown: raised('shutdown'),
    trip: raised('trip'),
    utilityLost: online && utilities.some((source) => source.live === false),
    offline: device.status === 'offline',
    notInAuto: online && device.mode !== 'auto' && device.mode !== 'unknown',
    onGenerator: online && device.sources.some((source) => source.kind === 'generator' && source.onLoad && source.live),
    warning: raised('warning'),
    unknown: device.status === 'connecting' || (online && (device.mode === 'unknown' || loadUnknown)),
  };
}

/** Worst first. None means that all is well. */
export function findingsOf(devices: readonly DeviceSummary[], alarms: readonly Alarm[]): Finding[] {
  const facts = devices.map((device) => holding(device, alarms));
  return FINDINGS.filter((finding) => facts.some((fact) => fact[finding]));
}

/** Lower is worse. */
export const rankOf = ([worst]: readonly Finding[]) => (worst ? FINDINGS.indexOf(worst) : FINDINGS.length);

const NAMES = new Intl.Collator('en', { numeric: true });
export const byName = (a: { name: string }, b: { name: string }) => NAMES.compare(a.name, b.name);
