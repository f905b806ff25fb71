import { awaitsAcknowledgement } from '@/lib/alarms/kinds';
import type { Alarm, AlarmScope } from '@/lib/api/alarms';
import { SEVERITIES } from '@/lib/profiles/roles';

/** What has been put aside comes last. */
const standing = ({ active, suppression }: Alarm) => (suppression ? 2 : active ? 0 : 1);

export const worstFirst = (a: Alarm, b: Alarm) =>
  standing(a) - standing(b) ||
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  Number(awaitsAcknowledgement(b)) - Number(awaitsAcknowledgement(a)) ||
  Date.parse(b.raisedAt) - Date.parse(a.raisedAt);

export const within =
  ({ siteId, deviceId }: AlarmScope) =>
  (item: Required<AlarmScope>) =>
    (!siteId || item.siteId === siteId) && (!deviceId || item.deviceId === deviceId);
