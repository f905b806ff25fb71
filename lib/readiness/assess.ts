import type { Finding, Readiness } from '../api/readiness';
import { longestPauseMs } from '../event-log/gap';
import { alarms, choosesBetweenGenerators, contact, maintenance, mode } from './control-checks';
import type { Check, DeviceEvidence } from './evidence';
import { CHECK_STATUSES, type CheckName, CHECKS, READINESS, type ReadinessStatus } from './kinds';
import { batteryTrend, lastTest, startTime } from './past-checks';
import { battery, clock, fuel, service } from './reading-checks';

const CHECK_BY_NAME: Record<CheckName, Check> = {
  ...{ contact, mode, alarms, maintenance },
  ...{ battery, batteryTrend, fuel, startTime, service, lastTest, clock },
};

/** No site is ready while one of these is in doubt. */
const VITAL: readonly CheckName[] = ['contact', 'mode', 'alarms'];

const NO_DEVICES: Finding = {
  ...{ check: 'contact', status: 'cannotTell', deviceId: null, deviceName: null },
  message: 'This site has no devices.',
};

/** One that is being added or removed, and so is not polled. */
interface Unwatched {
  id: string;
  name: string;
}

const unwatched = ({ id, name }: Unwatched): Finding => ({
  ...{ check: 'contact', status: 'cannotTell', deviceId: id, deviceName: name },
  message: 'It is not being polled yet.',
});

function effectOf({ check, status }: Finding): ReadinessStatus {
  if (status === 'notReady' || status === 'atRisk') return status;
  return status === 'cannotTell' && VITAL.includes(check) ? 'unknown' : 'ready';
}

function findingsOf(evidence: DeviceEvidence, now: number): Finding[] {
  const { device, contact } = evidence;
  const silentMs = now - Date.parse(contact.lastSeenAt ?? '');
  const current = contact.status === 'online' && silentMs <= longestPauseMs(device, contact);
  const examined = { current, now, ...evidence };
  const findings: Finding[] = [];
  for (const check of CHECKS) {
    for (const { status, message } of CHECK_BY_NAME[check](examined)) {
      findings.push({ check, status, message, deviceId: device.id, deviceName: device.name });
    }
  }
  return findings;
}

/**
 * Two sets may feed different loads, or both be needed for one. Only where every switch chooses between two generators
 * is one known to stand in for the other.
 */
function allowForStandIn(devices: readonly DeviceEvidence[], findings: Finding[]): Finding[] {
  const sets = devices.filter(({ device }) => device.kind === 'generator');
  const switches = devices.filter(({ device }) => device.kind !== 'generator');
  if (sets.length !== 2 || switches.length === 0 || !switches.every(choosesBetweenGenerators)) return findings;
  const isSound = ({ device }: DeviceEvidence) =>
    findings.every((each) => each.deviceId !== device.id || ['ready', 'atRisk'].includes(effectOf(each)));
  const standIn = sets.find(isSound)?.device;
  const other = sets.find(({ device }) => device !== standIn)?.device;
  if (!standIn) return findings;
  return findings.map((finding) =>
    finding.deviceId === other?.id && finding.status === 'notReady'
      ? { ...finding, status: 'atRisk', message: `${finding.message} (${standIn.name} can take the load.)` }
      : finding,
  );
}

/** Of a device that is not heard, it goes without saying that the rest is unknown too. */
function reasonsAmong(findings: readonly Finding[]): Finding[] {
  const isSilence = ({ check, status }: Finding) => check === 'contact' && status === 'cannotTell';
  const silent = new Set(findings.filter(isSilence).map(({ deviceId }) => deviceId));
  const follows = (each: Finding) => each.status === 'cannotTell' && !isSilence(each) && silent.has(each.deviceId);
  return findings
    .filter((each) => effectOf(each) !== 'ready' && !follows(each))
    .sort((a, b) => READINESS.indexOf(effectOf(a)) - READINESS.indexOf(effectOf(b)));
}

type Devices = readonly (DeviceEvidence | Unwatched)[];

function findingsAt(devices: Devices, now: number): Finding[] {
  const watched = devices.filter((each) => 'device' in each);
  const found = devices.flatMap((each) => ('device' in each ? findingsOf(each, now) : unwatched(each)));
  return devices.length > 0 ? allowForStandIn(watched, found) : [NO_DEVICES];
}

function verdictFrom(findings: readonly Finding[]): Pick<Readiness, 'status' | 'reasons'> {
  const reasons = reasonsAmong(findings);
  return { status: reasons[0] ? effectOf(reasons[0]) : 'ready', reasons };
}

/** Whether one site would carry its load if the utility failed now. */
export const verdictOf = (devices: Devices, now: number) => verdictFrom(findingsAt(devices, now));

/** The verdict, and each check behind it. */
export function assess(devices: Devices, now: number): Pick<Readiness, 'status' | 'reasons' | 'checks'> {
  const findings = findingsAt(devices, now);
  const checks = CHECKS.map((check) => {
    const own = findings
      .filter((finding) => finding.check === check)
      .sort((a, b) => CHECK_STATUSES.indexOf(a.status) - CHECK_STATUSES.indexOf(b.status));
    return { check, status: own[0]?.status ?? 'notReported', findings: own };
  });
  return { ...verdictFrom(findings), checks };
}
