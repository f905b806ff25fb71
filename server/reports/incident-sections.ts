import type { Alarm } from '@/lib/api/alarms';
import type { Outage, Seconds } from '@/lib/api/runs';
import { SEVERITY_WORDS } from '@/lib/notify/message';
import { duration, localTime } from '@/lib/notify/message-text';
import { type Block, type Cell, remark, section, table } from './blocks';
import type { Contents } from './contents';
import { SHORTEST_GAP_MINUTES } from './gaps';

const ENDINGS = {
  normal: '',
  explained: 'Replaced by its cause',
  reconfigured: 'Set-up changed',
  deviceRemoved: 'Device removed',
  handedOver: 'Worker changed',
};

/** Rounded outwards, so that the range never claims more than was seen. */
export function rangeOf({ min, max }: Seconds): string {
  const outwards = (seconds: number, round: (value: number) => number) => {
    const step = seconds < 3600 ? 1 : seconds < 86_400 ? 60 : 3600;
    return duration(round(seconds / step) * step * 1000);
  };
  const [least, most] = [outwards(min, Math.floor), max === null ? null : outwards(max, Math.ceil)];
  if (most === null) return min < 1 ? 'Unknown' : `At least ${least}`;
  if (least === most) return least;
  return /^\d+ s$/.test(most) ? `${Math.floor(min)}–${most}` : `${least} to\n${most}`;
}

function outageRow(outage: Outage, timeZone: string): Cell[] {
  const { startedAt, startKnown, endedAt, seconds, darkSeconds, darkAgain, losses, load, gaps, timeline } = outage;
  const remarks = [
    timeline.transferred ? '' : 'No transfer was seen.',
    load.kw ? `Load up to ${Math.round(load.kw.max)} kW.` : '',
    losses > 1 ? `The utility failed ${losses} times.` : '',
    ...darkAgain.map((dark) => `Dark again at ${localTime(dark.from.latest, timeZone)}: ${rangeOf(dark.seconds)}.`),
    gaps.length > 0 ? 'Monitoring had a gap during it.' : '',
  ];
  return [
    `${startKnown ? '' : 'Before '}${localTime(startedAt, timeZone)}`,
    endedAt ? localTime(endedAt, timeZone) : 'Not seen to end',
    rangeOf(seconds),
    { strong: rangeOf(darkSeconds) },
    remarks.filter(Boolean).join(' '),
  ];
}

function alarmRow(alarm: Alarm, timeZone: string): Cell[] {
  const { raisedAt, clearedAt, clearReason, acknowledgedAt, acknowledgedBy, note, suppression, repeats } = alarm;
  const lines = (...parts: (string | null | false)[]) => parts.filter(Boolean).join('\n');
  const silenced = suppression && 'by' in suppression && suppression;
  return [
    lines(
      localTime(raisedAt, timeZone),
      clearedAt ? localTime(clearedAt, timeZone) : 'Still active',
      clearReason && ENDINGS[clearReason],
    ),
    alarm.deviceName,
    lines(`${SEVERITY_WORDS[alarm.severity]}: ${alarm.label}`, repeats > 0 && `Repeats: ${repeats}`),
    lines(
      acknowledgedAt ? lines(acknowledgedBy, localTime(acknowledgedAt, timeZone)) : 'No',
      note,
      silenced &&
        `${silenced.type === 'shelved' ? 'Shelved' : 'Out of service'}, by ${silenced.by}: ${silenced.reason}`,
    ),
  ];
}

export const outageSections = ({ site: { timeZone }, outages, gaps, hourlyBefore }: Contents): Block[] => [
  section('Outages'),
  table(
    { 'Utility lost': 11, 'Utility back': 11, Lasted: 7, 'Load dark': 6, Remarks: 12 },
    outages.map((outage) => outageRow(outage, timeZone)),
  ),
  section('Gaps in monitoring'),
  remark(
    `Times of ${SHORTEST_GAP_MINUTES} minutes or more with no readings. A run, an outage or an alarm within one may be missing here.`,
  ),
  ...(hourlyBefore
    ? [
        remark(
          `Only hourly readings are kept from before ${localTime(hourlyBefore, timeZone)}, so a gap within one hour is not listed.`,
        ),
      ]
    : []),
  table(
    { Device: 17, From: 11, To: 11, Length: 8 },
    gaps.map(({ deviceName, from, to }) => [
      deviceName,
      localTime(from, timeZone),
      localTime(to, timeZone),
      duration(to.getTime() - from.getTime()),
    ]),
  ),
];

export const alarmSection = ({ site, alarms, alarmCount }: Contents): Block[] => [
  section('Alarms'),
  ...(alarmCount > alarms.length
    ? [remark(`These are the ${alarms.length} most severe of ${alarmCount}. GenDeck's alarm history has them all.`)]
    : []),
  table(
    { 'Raised and ended': 11, Device: 10, Alarm: 13, Acknowledged: 14 },
    alarms.map((alarm) => alarmRow(alarm, site.timeZone)),
  ),
];
