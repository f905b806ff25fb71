import { around, isoOf, LONGEST_MS, type Period, SHORTEST_MS, zoom } from './range';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from './time-axis';

export const MOST_SERIES = 16;
const DEFAULT_PERIOD = { lastMs: HOUR_MS };
const AROUND_MOMENT_MS = 20 * MINUTE_MS;
const UNITS_MS = { d: DAY_MS, h: HOUR_MS, m: MINUTE_MS, s: SECOND_MS };
const DEVICE_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

export interface Choice {
  deviceId: string;
  key: string;
}

/** All that a link to a trend says. */
export interface Selection {
  /** Its main readings are shown until points are chosen. */
  deviceId: string | null;
  choices: Choice[] | null;
  period: Period;
  markedMs: number | null;
}

type LinkFault = 'device' | 'series' | 'tooMany' | 'range' | 'moment';

export const nameOf = ({ deviceId, key }: Choice) => `${deviceId}:${key}`;

/** Null unless it names its offset: otherwise the link would mean another time to each reader. */
function instantOf(text: string | null): number | null {
  // A plus that nobody escaped arrives as a space.
  const iso = text?.replace(/ (?=\d\d:\d\d$)/, '+') ?? '';
  const atMs = /^2\d{3}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(iso) ? Date.parse(iso) : NaN;
  return Number.isNaN(atMs) ? null : atMs;
}

/** Undefined if the address names none, and null if it names a bad one. */
function periodOf(search: URLSearchParams): Period | null | undefined {
  if (search.has('from') || search.has('to')) {
    const [fromMs, toMs] = [instantOf(search.get('from')), instantOf(search.get('to'))];
    if (fromMs === null || toMs === null || fromMs >= toMs || toMs - fromMs > LONGEST_MS) return null;
    return zoom({ fromMs, toMs }, 1);
  }
  if (!search.has('last')) return undefined;
  const [, count, unit] = /^(\d+)([dhms])$/.exec(search.get('last') ?? '') ?? [];
  const lastMs = Number(count) * UNITS_MS[unit as keyof typeof UNITS_MS];
  return lastMs >= SHORTEST_MS && lastMs <= LONGEST_MS ? { lastMs } : null;
}

function choiceOf(name: string): Choice[] {
  const [, deviceId = '', key = ''] = /^([^:]+):(.{1,100})$/.exec(name) ?? [];
  return DEVICE_ID.test(deviceId) ? [{ deviceId, key }] : [];
}

/** Takes what it can from a query string, and names what it could not. */
export function readAddress(query: string): { selection: Selection; faults: LinkFault[] } {
  const search = new URLSearchParams(query);
  const names = [...new Set(search.getAll('series'))].filter(Boolean);
  const choices = names.flatMap(choiceOf);
  const deviceId = DEVICE_ID.exec(search.get('device') ?? '')?.[0] ?? null;
  const markedMs = instantOf(search.get('at'));
  const period = periodOf(search);
  const faulty: Record<LinkFault, boolean> = {
    device: search.has('device') && !deviceId,
    series: choices.length < names.length,
    tooMany: choices.length > MOST_SERIES,
    range: period === null,
    moment: search.has('at') && markedMs === null,
  };
  return {
    selection: {
      deviceId,
      choices: search.has('series') ? choices.slice(0, MOST_SERIES) : null,
      period: period ?? (markedMs === null ? DEFAULT_PERIOD : around(markedMs, AROUND_MOMENT_MS)),
      markedMs,
    },
    faults: (Object.keys(faulty) as LinkFault[]).filter((fault) => faulty[fault]),
  };
}

export function writeAddress({ deviceId, choices, period, markedMs }: Selection): string {
  const search = new URLSearchParams();
  if (deviceId && !choices) search.set('device', deviceId);
  // An empty choice is still a choice, and must not bring the main readings back.
  if (choices?.length === 0) search.set('series', '');
  for (const choice of choices ?? []) search.append('series', nameOf(choice));
  if ('lastMs' in period) {
    const [unit, unitMs] = Object.entries(UNITS_MS).find(([, ms]) => period.lastMs % ms === 0) ?? ['s', SECOND_MS];
    search.set('last', `${Math.round(period.lastMs / unitMs)}${unit}`);
  } else {
    search.set('from', isoOf(period.fromMs));
    search.set('to', isoOf(period.toMs));
  }
  if (markedMs !== null) search.set('at', isoOf(markedMs));
  return search.toString();
}
