// An outage or a run, as the events that tell it.
import type { Range } from '@/components/trends/range';
import { MINUTE_MS, SECOND_MS } from '@/components/trends/time-axis';
import type { Gap, Moment, Outage, RunSummary, Seconds } from '@/lib/api/runs';

type StepName = keyof Outage['timeline'] | keyof RunSummary['timeline'] | 'darkAgain';

export type Entry = { atMs: number } & (
  | { step: StepName; moment: Moment; /** Since the first step. */ after: Seconds | null; lasted?: Seconds }
  | { step: 'gap'; gap: Gap }
);

export interface Story {
  entries: Entry[];
  /** Steps that every such incident has, and that nobody saw. */
  unseen: StepName[];
  isOpen: boolean;
}

// prettier-ignore
const OUTAGE_STEPS = [
  'utilityLost', 'engineStarted', 'powerGood', 'transferred', 'utilityBack', 'retransferred', 'stopped',
] as const;
// prettier-ignore
const RUN_STEPS = [
  'called', 'cranking', 'started', 'powerGood', 'loaded', 'unloaded', 'coolDown', 'stopped',
] as const;
const STEPS_OF_EVERY_RUN = ['powerGood', 'stopped'] as const;
const MARGIN_MS = MINUTE_MS / 2;

/** The least and the most time that can lie between two moments. */
export function secondsBetween(first: Moment, second: Moment): Seconds {
  const seconds = (from: string, to: string) => Math.max(Date.parse(to) - Date.parse(from), 0) / SECOND_MS;
  return {
    min: second.earliest ? seconds(first.latest, second.earliest) : 0,
    max: first.earliest ? seconds(first.earliest, second.latest) : null,
  };
}

interface Step {
  step: StepName;
  moment: Moment | null;
  lasted?: Seconds;
}

function entriesOf(steps: Step[], gaps: Gap[]): Entry[] {
  const seen = steps
    .flatMap(({ moment, ...step }) => (moment ? [{ ...step, moment, atMs: Date.parse(moment.latest) }] : []))
    .sort((a, b) => a.atMs - b.atMs);
  const [first] = seen;
  return [
    ...seen.map((one) => ({ ...one, after: first && one !== first ? secondsBetween(first.moment, one.moment) : null })),
    ...gaps.map((gap) => ({ step: 'gap' as const, gap, atMs: Date.parse(gap.from) })),
  ].sort((a, b) => a.atMs - b.atMs);
}

export const storyOfOutage = ({ timeline, darkAgain, gaps, open }: Outage): Story => ({
  entries: entriesOf(
    [
      ...OUTAGE_STEPS.map((step) => ({ step, moment: timeline[step] })),
      ...darkAgain.map(({ from, seconds }) => ({ step: 'darkAgain' as const, moment: from, lasted: seconds })),
    ],
    gaps,
  ),
  unseen: OUTAGE_STEPS.filter((step) => !timeline[step]),
  isOpen: open,
});

export function storyOfRun({ timeline, gaps, endedAt }: RunSummary): Story {
  const steps = RUN_STEPS.filter(
    (step) => step !== 'cranking' || timeline.cranking?.latest !== timeline.started.latest,
  );
  return {
    entries: entriesOf(
      steps.map((step) => ({ step, moment: timeline[step] })),
      gaps,
    ),
    unseen: STEPS_OF_EVERY_RUN.filter((step) => !timeline[step]),
    isOpen: endedAt === null,
  };
}

/** From a little before it to a little after, or to the present while it lasts. */
export function extentOf(story: Story, record: Pick<Outage, 'startedAt' | 'endedAt'>, nowMs: number): Range {
  const timesMs = [Date.parse(record.startedAt), Date.parse(record.endedAt ?? record.startedAt)];
  timesMs.push(...story.entries.map(({ atMs }) => atMs));
  return {
    fromMs: Math.min(...timesMs) - MARGIN_MS,
    toMs: story.isOpen ? Math.max(nowMs, ...timesMs) : Math.max(...timesMs) + MARGIN_MS,
  };
}

/** Newest first. A run that an outage called for is told as part of that outage. */
export function incidentsOf(outages: Outage[], runs: RunSummary[]) {
  const outageIds = new Set(outages.map(({ id }) => id));
  return [
    ...outages.map((outage) => ({
      outage,
      runs: runs.filter(({ outageId }) => outageId === outage.id),
      record: outage,
    })),
    ...runs
      .filter(({ outageId }) => !outageId || !outageIds.has(outageId))
      .map((run) => ({ outage: null, runs: [run], record: run })),
  ].sort((a, b) => Date.parse(b.record.startedAt) - Date.parse(a.record.startedAt));
}
export type Incident = ReturnType<typeof incidentsOf>[number];
