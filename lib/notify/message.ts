// What each message says, as plain text. A channel lays it out, and escapes it for its own format.
import type { Alarm, ClearReason, KeyReading } from '../api/alarms';
import { SEVERITIES, type Severity } from '../profiles/roles';
import type { AlarmEvent, Content, Notice } from './content';
import { cut, duration, localTime, oneLine, shortName } from './message-text';

interface Fact {
  label: string;
  text: string;
}

export interface Message {
  /** One line that stands alone: what happened, and where. */
  subject: string;
  /** What happened. */
  headline: string;
  /** When, and what follows from it, in a sentence or two. */
  summary: string;
  /** What to check, or the alarms of a digest. */
  details: string[];
  /** Site and device, in full. */
  facts: Fact[];
  readings: Fact[];
  /** The page that tells more. */
  path: string;
  /** `null` when nothing calls for a response. */
  severity: Severity | null;
}

interface Draft extends Omit<Message, 'subject'> {
  /** From the narrow to the wide: device, site. */
  place: string[];
  simulated: boolean;
}

const NAME_LENGTH = 40;
const HEADLINE_LENGTH = 90;
const LINE_LENGTH = 1000;
const DIGEST_LINES = 20;

export const SEVERITY_WORDS: Record<Severity, string> = { shutdown: 'Shutdown', trip: 'Trip', warning: 'Warning' };

/** Only a return to normal may sound like an all-clear. */
const ENDINGS: Record<Exclude<ClearReason, 'normal'>, string> = {
  explained: 'An alarm that names the cause has taken its place.',
  reconfigured: 'Its device or rule was changed. The trouble may still be there.',
  deviceRemoved: 'Its device was removed from GenDeck. The trouble may still be there.',
  handedOver: 'Another worker took over its device. The trouble may still be there.',
};

const elapsed = (from: string, to: string) => duration(Date.parse(to) - Date.parse(from));

const factOf = ({ label, value, unit }: KeyReading): Fact => ({
  label,
  text: [Number(value.toFixed(2)), unit].filter((part) => part !== null).join(' '),
});

function ending({ raisedAt, clearedAt, clearReason, timeZone, label }: Alarm) {
  const when = clearedAt ? ` at ${localTime(clearedAt, timeZone)}, after ${elapsed(raisedAt, clearedAt)}` : '';
  return clearReason && clearReason !== 'normal'
    ? { headline: `Alarm closed: ${label}`, summary: `Closed${when}. ${ENDINGS[clearReason]}` }
    : { headline: `Cleared: ${label}`, summary: `Back to normal${when}.` };
}

function draftAlarm({ event, alarm, readings = [], escalatedAfterMinutes }: AlarmEvent): Draft {
  const { label, severity, advice, deviceName, siteName, simulated } = alarm;
  const common = {
    place: [deviceName, siteName],
    facts: [
      { label: 'Site', text: siteName },
      { label: 'Device', text: deviceName },
    ],
    readings: readings.map(factOf),
    path: `/alarms/${alarm.id}`,
    simulated,
  };
  if (event === 'alarm.cleared') return { ...common, ...ending(alarm), details: [], severity: null };

  const headline = `${SEVERITY_WORDS[severity]}: ${label}`;
  const raised = [
    `Raised at ${localTime(alarm.raisedAt, alarm.timeZone)}.`,
    ...(alarm.firstOut === 'first' ? ['It was the first of several alarms.'] : []),
    ...(alarm.chattering ? ['It keeps coming and going, and its repeats will not be sent.'] : []),
  ].join(' ');
  const open = { ...common, severity, details: advice ? [`What to do: ${advice}`] : [] };
  if (escalatedAfterMinutes === undefined) return { ...open, headline, summary: raised };
  const summary = `${raised} Nobody acknowledged it within ${duration(escalatedAfterMinutes * 60_000)}.`;
  return { ...open, headline: `Not acknowledged. ${headline}`, summary };
}

function digestLine(alarm: Alarm) {
  const place = [alarm.deviceName, alarm.siteName].map((name) => shortName(name, NAME_LENGTH)).join(', ');
  const state = alarm.active ? 'active' : alarm.clearReason === 'normal' ? 'cleared' : 'closed';
  const what = `${SEVERITY_WORDS[alarm.severity]}: ${shortName(alarm.label, HEADLINE_LENGTH)}`;
  return `${what} (${place}${alarm.simulated ? ', simulated' : ''}), ${localTime(alarm.raisedAt, alarm.timeZone)}, ${state}`;
}

function draftDigest(events: AlarmEvent[]): Draft {
  const rank = (alarm: Alarm) => SEVERITIES.indexOf(alarm.severity) + (alarm.active ? 0 : SEVERITIES.length);
  // An alarm is listed once, as its last event left it.
  const alarms = [...new Map(events.map(({ alarm }) => [alarm.id, alarm])).values()].sort((a, b) => rank(a) - rank(b));
  const active = alarms.filter((alarm) => alarm.active);
  const [worst] = active;
  const sites = [...new Map(alarms.map((alarm) => [alarm.siteId, alarm.siteName])).values()];
  const more = alarms.length - DIGEST_LINES;
  const escalated = events.some((each) => each.escalatedAfterMinutes !== undefined) ? 'Not acknowledged. ' : '';
  const count = alarms.length === 1 ? '1 alarm' : `${alarms.length} alarms`;
  return {
    headline: `${escalated}${count}, ${active.length || 'none'} still active`,
    summary: worst
      ? `The worst: ${worst.label} (${shortName(worst.deviceName, NAME_LENGTH)}).`
      : 'Nothing in this list is active any more.',
    details: [...alarms.slice(0, DIGEST_LINES).map(digestLine), ...(more > 0 ? [`And ${more} more.`] : [])],
    facts: [],
    readings: [],
    place: sites.length > 1 ? [`${sites.length} sites`] : sites,
    path: '/alarms',
    severity: worst?.severity ?? null,
    simulated: alarms.every((alarm) => alarm.simulated),
  };
}

function draftNotice({ subject, text, path = '/', simulated = false }: Notice): Draft {
  const [summary = subject, ...details] = text.split('\n').filter((line) => line.trim());
  return { headline: subject, summary, details, facts: [], readings: [], place: [], path, severity: null, simulated };
}

function draftOf(content: Content): Draft {
  if (content.kind === 'alarm') return draftAlarm(content);
  return content.kind === 'digest' ? draftDigest(content.events) : draftNotice(content.notice);
}

const tidy = ({ label, text }: Fact) => ({ label: shortName(label, 60), text: shortName(text, 200) });

export function composeMessage(content: Content): Message {
  const { place, simulated, ...draft } = draftOf(content);
  const where = place.map((name) => shortName(name, NAME_LENGTH)).join(', ');
  // With no place to follow it, the headline has that room too.
  const room = HEADLINE_LENGTH + (where ? 0 : NAME_LENGTH);
  const headline = (simulated ? '[Simulated] ' : '') + shortName(draft.headline, room);
  return {
    ...draft,
    subject: where ? `${headline} - ${where}` : headline,
    headline,
    summary: cut(oneLine(draft.summary), LINE_LENGTH),
    details: draft.details.map((line) => cut(oneLine(line), LINE_LENGTH)),
    facts: draft.facts.map(tidy),
    readings: draft.readings.map(tidy),
  };
}

/** "Battery 26.1 V, Fuel 80 %", for where there is no room for a table. */
export const readingsLine = ({ readings }: Message) => readings.map(({ label, text }) => `${label} ${text}`).join(', ');
