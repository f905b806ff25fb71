import type { Due, Findings, Nameplate, Standing, TestRecord, Verdict } from '@/lib/api/test-log';
import { localTime } from '@/lib/notify/message-text';
import { inForce } from '@/lib/test-log/record';
import { TEST_NAMES, VERDICT_NAMES } from '@/lib/test-log/words';
import { type Block, type Cell, pairs, remark, section, table, text } from './blocks';
import type { Contents } from './contents';

const CAUSES: Record<Findings['cause'], string> = {
  outage: 'Outage',
  test: 'Test',
  exercise: 'Scheduled exercise',
  manual: 'Manual',
  unknown: 'Cause unknown',
  loadBank: 'Load-bank test',
};
const AMENDMENTS = { none: 'Amended', rejudge: 'Judged again', void: 'Withdrawn' };

const verdictOf = (verdict: Verdict): Cell => ({ strong: VERDICT_NAMES[verdict] });

function nameplateOf(nameplate: Nameplate | null): string {
  if (!nameplate) return 'Not entered';
  const { ratedKw, fuel, type, powerFactor, minExhaustCelsius } = nameplate;
  return [
    `${ratedKw} kW, ${fuel}, Type ${type}`,
    ...(powerFactor === null ? [] : [`load power factor ${powerFactor}`]),
    ...(minExhaustCelsius === null ? [] : [`exhaust at least ${minExhaustCelsius} °C`]),
  ].join(', ');
}

const dueLine = ({ test, status, dueOn, certain, reason }: Due) =>
  `${TEST_NAMES[test]}: ${status === 'overdue' ? 'overdue, was due' : 'due'} by ${dueOn}${certain ? '' : ' (not certain)'}. ${reason}`;

function equipmentRow({ name, source, nameplate, months, due }: Standing, month: string): Cell[] {
  const verdict = months.find((each) => each.month === month)?.verdict;
  return [
    name,
    source ? `Generator\n${nameplate ? '' : 'Nameplate: '}${nameplateOf(nameplate)}` : 'Transfer switch',
    verdict ? verdictOf(verdict) : { strong: 'No record' },
    due.map(dueLine).join('\n'),
  ];
}

export const equipmentSection = ({ status, month }: Contents): Block[] => [
  section('Generators and transfer switches'),
  table(
    { Name: 5, 'Kind and nameplate': 5, 'Monthly test': 3, [`Next tests, as of ${status.today}`]: 11 },
    status.subjects.map((subject) => equipmentRow(subject, month)),
    'This site has no generator or transfer switch.',
  ),
];

function findingsBlocks({ readings, judgements, nameplate, kind, enteredBy, ...record }: Findings): Block[] {
  const facts = [
    { label: 'Start', text: localTime(record.startedAt, record.timeZone) },
    { label: 'End', text: localTime(record.endedAt, record.timeZone) },
    ...(kind === 'transfer' ? [] : [{ label: 'Nameplate', text: nameplateOf(nameplate) }]),
    ...(enteredBy ? [{ label: 'Typed in by', text: enteredBy }] : []),
    ...readings,
  ];
  const rows = judgements.flatMap(({ test, verdict, conditions }) =>
    conditions.map((condition, index): Cell[] => [
      index === 0 ? { strong: `${TEST_NAMES[test]}:\n${VERDICT_NAMES[verdict].toLowerCase()}` } : '',
      ...[condition.label, verdictOf(condition.verdict), condition.reason],
    ]),
  );
  return [pairs(facts), table({ Rule: 10, Condition: 15, Result: 5, Reason: 18 }, rows, 'No rule applies.')];
}

function recordBlocks(record: TestRecord, number: string): Block[] {
  const { subject, cause, notes, signOff, amendments, voided, timeZone } = record;
  const entries = [
    ...notes.map((note) => ({ ...note, kind: 'Note' })),
    ...(signOff ? [{ ...signOff, kind: 'Signed off' }] : []),
    ...amendments.map((amendment) => ({ ...amendment, kind: AMENDMENTS[amendment.effect] })),
  ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  const rows = entries.map(({ kind, by, at, text: words }) => [
    { strong: kind },
    `${by}\n${localTime(at, timeZone)}`,
    words,
  ]);
  // What was signed stays in the report, with each later finding after it.
  const later = amendments.flatMap(({ at, by, findings }) =>
    findings ? [text(`As judged again by ${by} on ${localTime(at, timeZone)}:`), ...findingsBlocks(findings)] : [],
  );
  return [
    { kind: 'record', text: `${number}  ${subject.name}: ${CAUSES[cause]}${voided ? ' (WITHDRAWN)' : ''}` },
    ...(voided ? [text('An amendment withdrew this record, and it counts toward nothing.')] : []),
    ...(later.length > 0 ? [text('As signed. The last findings below replace these:')] : []),
    ...findingsBlocks(record),
    ...later,
    ...(rows.length > 0 ? [table({ Entry: 9, By: 14, Text: 25 }, rows)] : []),
    ...(signOff ? [] : [remark('Not signed off.')]),
  ];
}

function overviewRow(record: TestRecord, number: string): Cell[] {
  const { subject, cause, startedAt, timeZone, judgements } = inForce(record);
  const verdict = judgements[0]?.verdict;
  const result = record.voided ? 'Withdrawn' : verdict ? verdictOf(verdict) : '';
  const signed = (record.signOff?.by ?? 'No') + (record.amendments.length > 0 ? ', amended' : '');
  return [number, subject.name, localTime(startedAt, timeZone), CAUSES[cause], result, signed];
}

const SERIES = [
  { letter: 'G', title: 'Generator runs and tests', holds: ({ kind }: TestRecord) => kind !== 'transfer' },
  { letter: 'T', title: 'Transfers', holds: ({ kind }: TestRecord) => kind === 'transfer' },
];

/** Each generator's and each switch's records stand together. */
function numbered({ records }: Contents) {
  const sorted = [...records].sort((a, b) => a.subject.name.localeCompare(b.subject.name, 'en', { numeric: true }));
  return SERIES.map(({ letter, title, holds }) => ({
    letter,
    title,
    list: sorted.filter(holds).map((record, index) => ({ record, number: `${letter}${index + 1}` })),
  }));
}

const unfinishedRuns = ({ running, site }: Contents) =>
  running.map(({ deviceName, startedAt }) =>
    text(`The run of ${deviceName} from ${localTime(startedAt, site.timeZone)} has not ended, and has no record yet.`),
  );

export const overviewSections = (contents: Contents): Block[] =>
  numbered(contents).flatMap(({ letter, title, list }) => [
    section(title),
    table(
      { 'No.': 3, Name: 12, Start: 11, Cause: 8, 'Monthly rule': 6, 'Signed off': 8 },
      list.map(({ record, number }) => overviewRow(record, number)),
    ),
    ...(letter === 'G' ? unfinishedRuns(contents) : []),
  ]);

export const recordSections = (contents: Contents): Block[] =>
  numbered(contents).flatMap(({ title, list }) =>
    list.length > 0
      ? [section(`${title} in full`), ...list.flatMap(({ record, number }) => recordBlocks(record, number))]
      : [],
  );
