// What happened at each plant before the demo first started.
import type { SimulatedController } from '../../simulator/controller';
import { operate } from '../../simulator/operate';
import type { SimulatedSite } from '../../simulator/site';
import { DAY_MS, EXERCISE } from '../exercise';
import { DEMO_PLANTS, type DemoPlantSpec } from '../sites';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
const TEST = { daysAgo: 12, everyDays: 28, hour: 14, minutes: 36 };

export interface Stage {
  site: SimulatedSite;
  /** The controllers that do not answer. */
  silent: Set<SimulatedController>;
}

type Act = (stage: Stage) => unknown;

export interface Episode {
  daysAgo: number;
  /** Local. */
  hour: number;
  /** How long the engine runs, roughly. */
  runMinutes: number;
  acts: [afterMinutes: number, act: Act][];
}

type Plot = Pick<Episode, 'runMinutes' | 'acts'>;

const has = ({ registers }: SimulatedController, name: string) =>
  registers.profile.commands.some((command) => command.name === name);

/** At the panel that has the first of these, the generator's before the switch's. */
const press =
  (...names: [string, ...string[]]): Act =>
  ({ site }) => {
    const controller = site.controllers.findLast((each) => has(each, names[0]));
    for (const name of names) if (controller && has(controller, name)) operate(controller, name);
  };

const utility =
  (level: number): Act =>
  ({ site }) =>
    (site.plant.utilityLevel = level);
const loadKw =
  (kw: number): Act =>
  ({ site }) =>
    (site.plant.spec.loadKw = kw);
const willFire =
  (fires: boolean): Act =>
  ({ site }) =>
    (site.plant.engine.faults.willNotFire = !fires);
const silence: Act = ({ site, silent }) => site.controllers[0] && silent.add(site.controllers[0]);
const answer: Act = ({ silent }) => silent.clear();
const backToAuto: Act = ({ site }) => site.controllers.forEach((controller) => operate(controller, 'mode.auto'));
const watch: Act = () => undefined;

const between = (minutes: number, begin: Act, end: Act, ...others: Plot['acts']): Plot => ({
  runMinutes: minutes,
  acts: [[0, begin], [minutes, end], ...others],
});
const outage = (minutes: number, ...others: Plot['acts']) => between(minutes, utility(0), utility(1), ...others);
const switchTest = (minutes: number, ...others: Plot['acts']) =>
  between(minutes, press('mode.test', 'test.withLoad'), backToAuto, ...others);

const EXERCISES = {
  scheduled: between(EXERCISE.minutes, watch, watch),
  testMode: between(EXERCISE.minutes, press('mode.test'), backToAuto),
  byHand: between(EXERCISE.minutes, press('mode.manual', 'engine.start'), backToAuto),
};

interface Story {
  exercise?: keyof typeof EXERCISES;
  /** `count` is 0 for the latest. Without a switch that tests, the utility's breaker is opened. */
  test?: (count: number, spec: DemoPlantSpec) => Plot;
  incidents: [daysAgo: number, hour: number, plot: Plot][];
}

const byBreaker = () => outage(TEST.minutes);
const COLLEGE: Story = { exercise: 'byHand', test: byBreaker, incidents: [[22, 17.7, outage(19)]] };

const STORIES: Record<string, Story> = {
  clinic: {
    exercise: 'scheduled',
    test: (count, spec) =>
      count === 2
        ? switchTest(TEST.minutes, [-5, loadKw(48)], [TEST.minutes + 5, loadKw(spec.loadKw)])
        : switchTest(TEST.minutes),
    incidents: [
      [1, 2.22, outage(47)],
      [22, 17.7, outage(26, [9, silence], [13, answer])],
      [53, 6.4, outage(14, [8, utility(1)], [8.05, utility(0)])],
    ],
  },
  library: {
    exercise: 'scheduled',
    test: (count) => switchTest(count === 1 ? 18 : TEST.minutes),
    incidents: [
      [6, 20.5, { ...between(140, silence, answer), runMinutes: 0 }],
      [22, 17.7, outage(12)],
    ],
  },
  'cold-store': {
    exercise: 'byHand',
    test: byBreaker,
    incidents: [
      [8, 4.6, outage(38, [-1, willFire(false)], [7, willFire(true)], [7.1, press('mode.off')], [7.2, backToAuto])],
    ],
  },
  pumps: {
    exercise: 'scheduled',
    test: () => switchTest(TEST.minutes),
    incidents: [[15, 11.3, { ...outage(0.03), runMinutes: 0 }]],
  },
  'care-home': { exercise: 'scheduled', test: () => switchTest(TEST.minutes), incidents: [[29, 21.2, outage(64)]] },
  'fire-station': { exercise: 'testMode', test: byBreaker, incidents: [[53, 6.4, outage(9)]] },
  'college-labs': COLLEGE,
  'college-halls': COLLEGE,
  exchange: { incidents: [[9, 13.8, { ...outage(31), runMinutes: 0 }]] },
};

const repeats = (first: number, every: number, days: number) =>
  Array.from({ length: Math.max(0, Math.floor((days - first) / every) + 1) }, (_, count) => first + count * every);

/** What falls within the last `days` whole days. */
export function episodesOf(spec: DemoPlantSpec, days: number): Episode[] {
  const { exercise, test, incidents = [] } = STORIES[spec.key] ?? {};
  // One person cannot be at two panels at once.
  const hour = EXERCISE.hour + (exercise === 'scheduled' ? 0 : DEMO_PLANTS.indexOf(spec) / 3);
  const exercises = repeats(EXERCISE.daysAgo, 7, days).flatMap((daysAgo) =>
    exercise ? { daysAgo, hour, ...EXERCISES[exercise] } : [],
  );
  const tests = repeats(TEST.daysAgo, TEST.everyDays, days).flatMap((daysAgo, count) =>
    test ? { daysAgo, hour: TEST.hour, ...test(count, spec) } : [],
  );
  const others = incidents.map(([daysAgo, at, plot]) => ({ daysAgo, hour: at, ...plot }));
  return [...exercises, ...tests, ...others.filter(({ daysAgo }) => daysAgo <= days)];
}

/** `todayMs` is the local midnight before the first start. */
export const cuesOf = (episodes: Episode[], todayMs: number) =>
  episodes
    .flatMap(({ daysAgo, hour, acts }) =>
      acts.map(([minutes, act]) => {
        const intoDayMs = Math.round((hour * HOUR_MS + minutes * MINUTE_MS) / 1000) * 1000;
        return { atMs: todayMs - daysAgo * DAY_MS + intoDayMs, act };
      }),
    )
    .sort((one, other) => one.atMs - other.atMs);
