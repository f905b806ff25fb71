// What each message says, as plain text. A channel lays it out, and escapes it for its own format.
import type { Alarm, ClearReason, KeyReading } from '../api/alarms';
import type { Site } from '../api/fleet';
import { SEVERITIES, type Severity } from '../profiles/roles';
import { cut, duration, localTime, oneLine, shortName } from './message-text';

interface Fact {
  label: string;
  text: string;
}

export interface AlarmNews {
  event: 'alarm.raised' | 'alarm.cleared' | 'alarm.escalated';
  alarm: Alarm;
  /** Good readings only, as they were at the time. */
  readings?: KeyReading[];
}

export type Topic =
  | AlarmNews
  /** `total` counts those that are left out of `alarms` too. */
  | { event: 'digest'; alarms: Alarm[]; total?: number }
  /** Of a site, and no alarm: a test that is due, or a report. `path` is a page of GenDeck. */
  | { event: 'reminder'; site: Omit<Site, 'createdAt'>; title: string; text: string; path: string }
  | { event: 'test'; channelName: string };

export interface Message {
  /** One line that stands alone: what happened, and where. */
  subject: string;
  /** What happened. */
  headline: string;
  /** When, and what follows from it, in a sentence or two. */
  summary: string;
  /** What to check, or the alarms of a digest. */
  details: string[];
  facts: Fact[];
  path: string;
  /** `null` when GenDeck has no public URL. */
  link: string | null;
  /** `null` when nothing calls for a response. */
  severity: Severity | null;
}

interface Draft extends Omit<Message, 'subject' | 'link'> {
  /** From the narrow to the wide: device, site. */
  place: string[];
  simulated: boolean;
}

const NAME_LENGTH = 40;
const HEADLINE_LENGTH = 90;
const DIGEST_LINES = 20;

const SEVERITY_WORDS: Record<Severity, string> = { shutdown: 'Shutdown', trip: 'Trip', warning: 'Warning' };

/** Only a return to normal may sound like an all-clear. */
const ENDINGS: Record<Exclude<ClearReason, 'normal'>, string> = {
  explained: 'An alarm that names the cause has taken its place.',
  reconfigured: 'Its device or rule was changed. The trouble may still be there.',
  deviceRemoved: 'Its device was removed from GenDeck. The trouble may still be there.',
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

function draftAlarm({ event, alarm, readings = [] }: AlarmNews): Draft {
  const { label, severity, advice, deviceName, siteName, simulated } = alarm;
  const common = {
    place: [deviceName, siteName],
    facts: [{ label: 'Site', text: siteName }, { label: 'Device', text: deviceName }, ...readings.map(factOf)],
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
  const open = { ...common, severity, details: advice ? [`What to check: ${advice}`] : [] };
  return event === 'alarm.escalated'
    ? { ...open, headline: `Not acknowledged. ${headline}`, summary: `${raised} Nobody has acknowledged it.` }
    : { ...open, headline, summary: raised };
}

function digestLine(alarm: Alarm) {
  const place = [alarm.deviceName, alarm.siteName].map((name) => shortName(name, NAME_LENGTH)).join(', ');
  const state = alarm.active ? 'active' : alarm.clearReason === 'normal' ? 'cleared' : 'closed';
  const what = `${SEVERITY_WORDS[alarm.severity]}: ${shortName(alarm.label, HEADLINE_LENGTH)}`;
  return `${what} (${place}${alarm.simulated ? ', simulated' : ''}), ${localTime(alarm.raisedAt, alarm.timeZone)}, ${state}`;
}

function draftDigest(alarms: Alarm[], total = alarms.length): Draft {
  const rank = (alarm: Alarm) => SEVERITIES.indexOf(alarm.severity) + (alarm.active ? 0 : SEVERITIES.length);
  const sorted = [...alarms].sort((a, b) => rank(a) - rank(b));
  const shown = sorted.slice(0, DIGEST_LINES);
  const worst = sorted.find((alarm) => alarm.active);
  const sites = [...new Map(alarms.map((alarm) => [alarm.siteId, alarm.siteName])).values()];
  const worstWords = worst && `Worst still active: ${worst.label} (${shortName(worst.deviceName, NAME_LENGTH)}).`;
  return {
    headline: total === 1 ? '1 alarm' : `${total} alarms`,
    summary: worstWords ?? (total > alarms.length ? 'None of those listed is still active.' : 'None is still active.'),
    details: [...shown.map(digestLine), ...(total > shown.length ? [`And ${total - shown.length} more.`] : [])],
    facts: [],
    place: sites.length > 1 ? [`${sites.length} sites`] : sites,
    path: '/alarms',
    severity: worst?.severity ?? null,
    simulated: alarms.length > 0 && alarms.every((alarm) => alarm.simulated),
  };
}

function draftOf(topic: Topic): Draft {
  if (topic.event === 'digest') return draftDigest(topic.alarms, topic.total);
  const calm = { details: [], severity: null };
  if (topic.event === 'test') {
    const summary = `This is a test of the channel "${shortName(topic.channelName, NAME_LENGTH)}". It is not an alarm.`;
    return { ...calm, headline: 'Test from GenDeck', summary, facts: [], place: [], path: '/alarms', simulated: false };
  }
  if (topic.event === 'reminder') {
    const { site, title, text, path } = topic;
    const where = { facts: [{ label: 'Site', text: site.name }], place: [site.name], simulated: site.simulated };
    return { ...calm, ...where, headline: title, summary: text, path };
  }
  return draftAlarm(topic);
}

export function composeMessage(topic: Topic, publicUrl: string | undefined): Message {
  const { place, simulated, ...draft } = draftOf(topic);
  const headline = (simulated ? '[Simulated] ' : '') + shortName(draft.headline, HEADLINE_LENGTH);
  const where = place.map((name) => shortName(name, NAME_LENGTH)).join(', ');
  return {
    ...draft,
    subject: where ? `${headline} - ${where}` : headline,
    headline,
    summary: cut(oneLine(draft.summary), 600),
    details: draft.details.map((line) => cut(oneLine(line), 600)),
    facts: draft.facts.map(({ label, text }) => ({ label: shortName(label, 60), text: shortName(text, 200) })),
    link: publicUrl ? publicUrl + draft.path : null,
  };
}
