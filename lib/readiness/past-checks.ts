// Checks of a device against its own past.
import type { Seconds } from '../api/runs';
import { layoutOf } from '../readings/layout';
import { twelvesOf } from '../rules/presets';
import { atRisk, cannotTell, type Check, type DevicePast, ok, type Start } from './evidence';

const HOUR_MS = 3_600_000;
export const TREND_HOURS = 14 * 24;
const LATELY = { hours: 12, leastHours: 3 };
/** The days just before are left out, since a slow fall has begun in them. */
const BEFORE = { hours: 48, leastHours: 24 };
/** For each 12 V. */
const FALLING_VOLTS = 0.4;

const STARTS = { least: 3, most: 10 };
const SLOWER = { times: 1.5, seconds: 2 };

function median(values: readonly number[], least: number): number | null {
  return values.length < least ? null : (values.toSorted((a, b) => a - b)[values.length >> 1] ?? null);
}

/** Medians, so that a crank or an hour on the alternator moves nothing. */
export function batteryPastOf(
  hours: readonly { at: number; volts: number }[],
  now: number,
): DevicePast['batteryVolts'] {
  const voltsAged = (fits: (ageHours: number) => boolean) =>
    hours.filter(({ at }) => fits((now - at) / HOUR_MS)).map(({ volts }) => volts);
  const lately = voltsAged((age) => age <= LATELY.hours);
  const before = voltsAged((age) => age > BEFORE.hours);
  return {
    lately: median(lately, LATELY.leastHours),
    before: median(before, BEFORE.leastHours),
    highest: hours.length > 0 ? Math.max(...hours.map(({ volts }) => volts)) : null,
  };
}

export const batteryTrend: Check = ({ readings, past }) => {
  if (!layoutOf(readings.profile).indexOfRole.has('engine.battery')) return [];
  const { lately, before } = past.batteryVolts;
  if (before === null) return cannotTell('A trend needs three days of readings.');
  if (lately === null) return cannotTell(`There are too few readings from the last ${LATELY.hours} hours.`);
  const [now, usual] = [lately.toFixed(1), before.toFixed(1)];
  return Math.round((before - lately) * 100) / 100 >= FALLING_VOLTS * twelvesOf(before)
    ? atRisk(`The battery has fallen from its usual ${usual} V to ${now} V. Check its charger.`)
    : ok(`${now} V lately, and usually ${usual} V.`);
};

function inWords({ min, max }: Seconds): string {
  if (max === null) return `at least ${Math.floor(min)} s`;
  return `${[...new Set([Math.floor(min), Math.ceil(max)])].join('–')} s`;
}

function judgeStarts([last, ...earlier]: readonly Start[]): ReturnType<Check> {
  if (!last) return cannotTell('No finished run is on record yet.');
  if (last.ending === 'failedToStart') return atRisk('Its last start failed, and it has not run since.');
  const took = last.crankToPowerSeconds;
  if (!took) return cannotTell('Its last start could not be timed.');
  const longest = earlier.flatMap(({ crankToPowerSeconds }) => crankToPowerSeconds?.max ?? []);
  const usual = median(longest.slice(0, STARTS.most), STARTS.least);
  const opening = `Its last start took ${inWords(took)}`;
  if (usual === null) return cannotTell(`${opening}. It takes ${STARTS.least} earlier ones to compare.`);
  // Polling gives ranges: a start is slow only if all of its range is.
  const limit = Math.max(usual * SLOWER.times, usual + SLOWER.seconds);
  const message = `${opening}, and it usually takes up to ${Math.ceil(usual)} s.`;
  if (took.min > limit) return atRisk(message);
  return took.max !== null && took.max <= limit ? ok(message) : cannotTell(message);
}

/** A switch does not see the starter, only a start that came to nothing. */
export const startTime: Check = ({ device, past: { starts } }) => {
  if (device.kind !== 'switch') return judgeStarts(starts);
  const latest = starts.filter((start, index) => starts.findIndex(({ source }) => source === start.source) === index);
  return latest.some(({ ending }) => ending === 'failedToStart')
    ? atRisk('The last time that it called for a generator, that one did not start.')
    : [];
};

const TESTS = { monthly: 'monthly test', annual: 'annual load-bank test', threeYear: '36-month test' };

export const lastTest: Check = ({ device, past }) =>
  past.tests.flatMap(({ subject, test, status, dueOn, certain, last }) => {
    const name = `The ${TESTS[test]}${subject === device.name ? '' : ` of ${subject}`}`;
    if (status === 'overdue') {
      // Of the others only the date is in doubt, and `dueOn` is the latest that it can be.
      if (test === 'annual' && !certain) return cannotTell(`${name} may have been due by ${dueOn}.`);
      return atRisk(`${name} was due by ${dueOn}, and none that counts is on record.`);
    }
    if (test !== 'monthly') return [];
    if (!last) return cannotTell(`${name} is not on record yet, and is due by ${dueOn}.`);
    return ok(`${name} is up to date. The next is due by ${dueOn}.`);
  });
