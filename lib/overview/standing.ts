// One site in a line.
import type { DeviceSummary, Site } from '../api/fleet';
import type { SiteStanding } from '../api/overview';
import type { ReadinessSummary } from '../api/readiness';
import { type Mode, SEVERITIES } from '../profiles/roles';
import {
  byName,
  type Finding,
  findingsOf,
  isFedBy,
  isOffGrid,
  type Judged,
  type JudgedAlarm,
  rankOf,
  switchesAmong,
} from './findings';
import type { Condition, Filter, Supply } from './kinds';

export type SeenDevice = Judged & Pick<DeviceSummary, 'name' | 'modelName' | 'lastSeenAt'>;

export interface SiteEvidence {
  site: Pick<Site, 'id' | 'name' | 'simulated'>;
  devices: SeenDevice[];
  activeAlarms: (JudgedAlarm & { count: number })[];
  awaitingAcknowledgement: number;
  readiness: Pick<ReadinessSummary, 'status' | 'complete' | 'reasons'>;
}

export interface Standing extends SiteStanding {
  /** All of them, worst first. */
  devices: SeenDevice[];
  findings: Finding[];
  fits: Record<Filter, boolean>;
}

const MODES_WORST_FIRST: Mode[] = ['off', 'program', 'manual', 'test', 'unknown', 'auto'];

function supplyOf(devices: readonly Judged[], findings: readonly Finding[]): Supply {
  if (findings.includes('loadDead')) return 'none';
  if (findings.includes('onGenerator')) return 'generator';
  const switches = switchesAmong(devices);
  const witnesses = switches.length > 0 ? switches : devices;
  if (devices.length === 0 || witnesses.some(({ status }) => status !== 'online')) return 'unknown';
  if (switches.some(({ load }) => load.live === null)) return 'unknown';
  if (witnesses.some((device) => isFedBy(device, 'utility'))) return 'utility';
  return isOffGrid(devices) ? 'offGrid' : 'unseen';
}

function conditionOf({ devices, readiness }: SiteEvidence, findings: readonly Finding[]): Condition {
  if (devices.length === 0) return 'noDevices';
  if (findings.includes('loadDead')) return 'noPower';
  if (findings.includes('utilityLost')) return 'utilityLost';
  if (readiness.status === 'notReady') return 'notReady';
  if (readiness.status === 'unknown' || findings.includes('unknown') || findings.includes('offline')) return 'unknown';
  if (findings.includes('onGenerator')) return 'onGenerator';
  if (readiness.status === 'atRisk') return 'atRisk';
  return readiness.complete ? 'ready' : 'checking';
}

function oldestAnswerOf(devices: readonly SeenDevice[]): string | null {
  const times = devices.flatMap(({ lastSeenAt }) => lastSeenAt ?? []);
  return times.length === devices.length ? (times.sort()[0] ?? null) : null;
}

export function standingOf(evidence: SiteEvidence): Standing {
  const { site, devices, activeAlarms, awaitingAcknowledgement, readiness } = evidence;
  const findings = findingsOf(devices, activeAlarms);
  const modes = devices.map(({ status, mode }) => (status === 'online' ? mode : 'unknown'));
  const active = activeAlarms.reduce((sum, { count }) => sum + count, 0);
  const worst = SEVERITIES.find((severity) => activeAlarms.some((alarm) => alarm.severity === severity)) ?? null;
  const [reason] = readiness.reasons;
  return {
    id: site.id,
    name: site.name,
    simulated: site.simulated,
    condition: conditionOf(evidence, findings),
    supply: supplyOf(devices, findings),
    readiness: {
      status: readiness.status,
      complete: readiness.complete,
      reason: reason ? { deviceName: reason.deviceName, message: reason.message } : null,
    },
    mode: MODES_WORST_FIRST.find((mode) => modes.includes(mode)) ?? 'unknown',
    alarms: { active, awaitingAcknowledgement, worst },
    lastSeenAt: oldestAnswerOf(devices),
    deviceCount: devices.length,
    unheardCount: devices.filter(({ status }) => status !== 'online').length,
    devices: devices
      .map((device) => ({ device, rank: rankOf(findingsOf([device], activeAlarms, devices)) }))
      .sort((a, b) => a.rank - b.rank || byName(a.device, b.device))
      .map(({ device }) => device),
    findings,
    fits: {
      outage: findings.includes('loadDead') || findings.includes('utilityLost'),
      notReady: readiness.status === 'notReady',
      atRisk: readiness.status === 'atRisk',
      notInAuto: findings.includes('notInAuto'),
      offline: findings.includes('offline'),
      alarms: active + awaitingAcknowledgement > 0,
    },
  };
}
