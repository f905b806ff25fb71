import type { Site } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { cut, localTime } from '@/lib/notify/message-text';
import type { Db } from '../db/client';
import type { Attachment } from '../notify/channel';
import { type Block, pairs, remark, section, text } from './blocks';
import { type Contents, gatherContents } from './contents';
import { alarmSection, outageSections } from './incident-sections';
import { monthName, startOf } from './months';
import { type Printout, renderPdf } from './pdf';
import { equipmentSection, overviewSections, recordSections } from './test-sections';

const INTERVALS = { calendarMonth: 'Once in each calendar month', days20to40: '12 a year, 20 to 40 days apart' };
const EDITIONS = {
  twoStep: '50% for 30 min, then 75% for 60 min',
  threeStep: '25% and 50% for 30 min each, then 75% for 60 min',
};
const LETTER_ZONES = /^(America\/|US\/|Canada\/|Pacific\/Honolulu)/;

const SCOPE =
  'This report is evidence of what GenDeck observed and what people entered. It does not state that the site complies with any code or standard. ' +
  'Controllers are polled, so a time is known only to within the polling interval, and durations are ranges. ' +
  'Every run is held against each rule, whether or not it was meant as that test. ' +
  '"Cannot tell" means that the readings do not decide a condition.';

function openingOf({ site, month, from, to, madeAt, status }: Contents): Block[] {
  const timeOf = (at: number) => localTime(at, site.timeZone);
  return [
    { kind: 'title', text: `Standby power report, ${monthName(month)}` },
    { kind: 'record', text: site.name },
    ...(site.simulated
      ? [text('SIMULATED. These records come from a simulator, and are no evidence of any real equipment.')]
      : []),
    ...(to === madeAt ? [text('The month has not ended, so this report is not complete.')] : []),
    pairs([
      { label: 'From', text: timeOf(from) },
      { label: 'Up to', text: timeOf(to) },
      { label: 'Time zone', text: site.timeZone },
      { label: 'Made', text: timeOf(madeAt) },
      { label: 'Test interval', text: INTERVALS[status.rules.interval] },
      { label: 'Load-bank steps', text: EDITIONS[status.rules.loadBankEdition] },
    ]),
    remark(SCOPE),
  ];
}

export function printoutOf(contents: Contents): Printout {
  const { site, month, madeAt } = contents;
  const mark = site.simulated ? 'SIMULATED · ' : '';
  const title = `${mark}Standby power report · ${monthName(month)} · ${site.name}`;
  return {
    title,
    simulated: site.simulated,
    paper: LETTER_ZONES.test(site.timeZone) ? 'LETTER' : 'A4',
    createdAt: new Date(madeAt),
    blocks: [
      ...[openingOf, equipmentSection, overviewSections, outageSections, recordSections, alarmSection].flatMap((part) =>
        part(contents),
      ),
      section('Reviewed by'),
      { kind: 'signature', labels: ['Name and position', 'Signature', 'Date'] },
    ],
  };
}

export async function makeReport(db: Db, site: Site, month: string, now: number): Promise<Attachment> {
  if (startOf(month, site.timeZone) >= now) {
    throw new GenDeckError('month_not_begun', `${monthName(month)} has not begun at this site.`);
  }
  const words = cut(site.name, 60).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return {
    filename: `${[...(site.simulated ? ['simulated'] : []), ...words, month].join('-')}.pdf`,
    contentType: 'application/pdf',
    content: await renderPdf(printoutOf(await gatherContents(db, site, month, now))),
  };
}
