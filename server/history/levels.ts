// Which tables answer for which part of a range.
import type { Level } from '@/lib/api/history';
import type { Span } from './samples';
import { pollSpans, rollupSpans, type Source } from './spans';
import { ceilTo, floorTo, PERIOD_MS, type Range } from './time';

/** For each level, the time before which retention has dropped it. */
export type Horizons = Record<Level, number>;

const FINER = { hours: 'minutes', minutes: 'readings' } as const;

/** What is left of a range whose polls at rest are gone: the finest rollups that reach into it. */
async function remainingRollups(source: Source, horizons: Horizons, { from, to }: Range): Promise<Span[]> {
  const parts = [
    ['hours', { from, to: Math.min(to, horizons.minutes - 1) }],
    ['minutes', { from: Math.max(from, horizons.minutes), to }],
  ] as const;
  const spans: Span[][] = [];
  for (const [table, range] of parts) {
    if (range.from <= range.to) spans.push((await rollupSpans(source, table, range)).spans);
  }
  return spans.flat();
}

/** The polls of incidents, and the rollups around them. */
function around(polls: Span[], rollups: Span[], to: number): Span[] {
  let index = 0;
  const outside = rollups.flatMap((rollup) => {
    let { at } = rollup;
    for (let poll = polls[index]; poll && poll.at <= at; poll = polls[++index]) at = Math.max(at, poll.endsAt);
    return at < rollup.endsAt && at <= to ? [{ ...rollup, at }] : [];
  });
  return [...polls, ...outside];
}

/**
 * A number over a range, from `level` where it can. Finer levels give the ragged ends and what is not rolled up yet,
 * and coarser ones what retention has taken.
 */
export async function numberSpans(source: Source, horizons: Horizons, level: Level, range: Range): Promise<Span[]> {
  const { from, to } = range;
  if (from > to || to < source.stream.firstAt) return [];

  if (level !== 'hours' && from < horizons[level]) {
    const expired = { from, to: Math.min(to, horizons[level] - 1) };
    const rollups = await remainingRollups(source, horizons, expired);
    const old = level === 'readings' ? around(await pollSpans(source, expired), rollups, expired.to) : rollups;
    return [...old, ...(await numberSpans(source, horizons, level, { from: horizons[level], to }))];
  }
  if (level === 'readings') return pollSpans(source, range);

  const finer = (part: Range) => numberSpans(source, horizons, FINER[level], part);
  const whole = { from: ceilTo(from, PERIOD_MS[level]), to: floorTo(to + 1, PERIOD_MS[level]) - 1 };
  if (whole.from > whole.to) return finer(range);
  const { spans, lastAt } = await rollupSpans(source, level, whole);
  return [
    ...(await finer({ from, to: whole.from - 1 })),
    ...spans,
    ...(await finer({ from: Math.max(lastAt + 1, whole.from), to })),
  ];
}
