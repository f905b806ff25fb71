import { setTimeout as sleep } from 'node:timers/promises';
import type { BareCalls } from './bare-process';
import { startChild } from './child';
import { connectClients } from './clients';
import { startFuxa } from './fuxa';
import { GenDeck } from './gendeck';
import { measureLatency } from './latency';
import { between, type Figures, measure, type Poller, sample, type Simulator, startSimulator } from './measure';
import { measureOutage } from './outage';
import { note, report, show } from './report';

export interface Options {
  devices?: number;
  seconds?: number;
  clients?: number;
  fuxa?: string;
  profile?: string;
}

/** For first polls, first settings and the compiler. */
const SETTLE_MS = 10_000;
/** A small fleet makes few calls, so the compiler takes this long to get to them. */
const SMALL_SETTLE_MS = 120_000;
const LATENCY_SECONDS = 90;
const POLL_TABLES = ['readings', 'incident_readings', 'state_changes', 'incident_states', 'minutes', 'hours'];

const describe = (name: string, { pollMs, childrenPollMs, corePercent, onTimePercent, ownMb }: Figures) =>
  note(
    `${name}: ${show(pollMs)} ms of CPU a poll (${show(childrenPollMs)} in child processes), ` +
      `${show(corePercent)}% of a core, ${show(onTimePercent)}% on time, Node ${show(ownMb)} MB`,
  );

async function start(devices: number, { profile }: Options) {
  const simulator = await startSimulator();
  const gendeck = await GenDeck.start(profile);
  await gendeck.growTo(simulator, devices);
  await gendeck.visit();
  return { simulator, gendeck };
}

async function rest(options: Options) {
  const { devices = 20, seconds = 60 } = options;
  const { simulator, gendeck } = await start(devices, options);
  await sleep(SMALL_SETTLE_MS);
  const figures = await measure(simulator, gendeck, seconds);
  describe(`${devices} devices`, figures);
  report('CPU of Node and PostgreSQL', figures.corePercent, '% of a core', { atMost: 3 });
  report('Memory of Node and PostgreSQL', figures.ownMb + figures.childrenMb, ' MB', { atMost: 300 });
}

async function compare(options: Options) {
  const { devices = 100, seconds = 60 } = options;
  const { simulator, gendeck } = await start(devices, options);
  const bare = await startChild<BareCalls>('bare-process.ts');
  await bare.call('poll', await simulator.call('growTo', 'Bare sockets', devices));
  const fuxa = options.fuxa && (await startFuxa(options.fuxa, await simulator.call('growTo', 'FUXA', devices)));
  await sleep(SMALL_SETTLE_MS);

  const fuxaRows = async () => (fuxa ? await fuxa.rowsStored(0, Date.now()) : []).reduce((sum, rows) => sum + rows, 0);
  const fuxaRowsBefore = await fuxaRows();
  const from = new Date();
  const run = async (poller: Poller) => {
    const figures = await measure(simulator, poller, seconds);
    describe(poller.name, figures);
    return figures.pollMs;
  };
  const [ownMs, bareMs, fuxaMs] = await Promise.all([
    run(gendeck),
    run({ name: 'Bare sockets', pid: bare.pid }),
    fuxa ? run(fuxa) : NaN,
  ]);
  const to = new Date();
  const fuxaRowsAfter = await fuxaRows();
  await sleep(2000);

  const counts = POLL_TABLES.map((table) => `(SELECT count(*) FROM ${table} WHERE at >= $1 AND at < $2)`);
  const sql = `SELECT (${counts.join(' + ')})::int AS rows`;
  const [own] = await gendeck.query((db) => db.$queryRawUnsafe<{ rows: number }[]>(sql, from, to));
  note(`GenDeck stored ${own?.rows} rows, each with all of a device's numbers or states`);
  report('CPU a poll against bare sockets', ownMs / bareMs, '×', { atMost: 3 });
  if (!fuxa) return note('FUXA was not measured: give --fuxa FOLDER');
  note(`FUXA stored ${fuxaRowsAfter - fuxaRowsBefore} rows, each with one value`);
  report('CPU a poll against FUXA', ownMs / fuxaMs, '×', { atMost: 1 / 5 });
}

/** Screens, commands and an outage, on top of the polling. */
async function strain(simulator: Simulator, gendeck: GenDeck, { clients: count = 200 }: Options) {
  const clients = await connectClients(gendeck, count);
  const closePage = gendeck.openFleetPage();
  const before = await sample(simulator, gendeck);
  await measureLatency(simulator, gendeck, clients, LATENCY_SECONDS);
  const middle = await sample(simulator, gendeck);
  describe('With clients and commands', between(before, middle));
  await measureOutage(simulator, gendeck, clients);
  const outage = between(middle, await sample(simulator, gendeck));
  await closePage();
  describe('In the outage', outage);
  report('Most memory that Node ever held', outage.ownPeakMb, ' MB', { atMost: 700 });
}

async function fleet(options: Options) {
  const { devices = 2000, seconds = 60 } = options;
  const few = Math.ceil(devices / 10);
  const { simulator, gendeck } = await start(few, options);
  await sleep(SETTLE_MS);
  const small = await measure(simulator, gendeck, seconds);
  describe(`${few} devices`, small);
  await gendeck.growTo(simulator, devices);
  await sleep(SETTLE_MS);
  const large = await measure(simulator, gendeck, seconds);
  describe(`${devices} devices`, large);
  report('Polls on time', large.onTimePercent, '%', { atLeast: 99 });
  const growth = 100 * (large.pollMs / small.pollMs - 1);
  report(`Growth of CPU a poll from ${few} devices`, growth, '%', { atMost: 20 });
  await strain(simulator, gendeck, options);
}

async function soak(options: Options) {
  const { devices = 2000, seconds = 1800 } = options;
  const { simulator, gendeck } = await start(devices, options);
  await sleep(SETTLE_MS);
  const first = await sample(simulator, gendeck);
  const megabytes: number[] = [];
  let last = first;
  while (megabytes.length < seconds / 60) {
    await sleep(Math.min(seconds, 60) * 1000);
    const minute = between(last, (last = await sample(simulator, gendeck)));
    describe(`Minute ${megabytes.push(minute.ownMb)}`, minute);
  }
  report('Polls on time', between(first, last).onTimePercent, '%', { atLeast: 99 });
  // The first third fills the two minutes of polls that each device keeps, and lets the heap find its size.
  const third = Math.floor(megabytes.length / 3);
  const mean = (values: number[]) => values.reduce((total, value) => total + value, 0) / values.length;
  const growth = 100 * (mean(megabytes.slice(-third)) / mean(megabytes.slice(-2 * third, -third)) - 1);
  if (third > 0) report('Growth of memory from the middle third to the last', growth, '%', { atMost: 5 });
  await strain(simulator, gendeck, options);
}

export const SCENARIOS = { rest, compare, fleet, soak };
