// Measures a year of one device's history. docs/storage.md says what is generated, and how.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import type { Device } from '@/lib/api/fleet';
import { historyQuerySchema, historySchema } from '@/lib/api/history';
import { requireModel } from '@/lib/profiles';
import type { Context } from '@/server/context';
import { claimDataFolder } from '@/server/data-folder';
import { connectDb, type Db } from '@/server/db/client';
import { withConnection } from '@/server/db/connection';
import { startEmbedded } from '@/server/db/embedded';
import { migrate } from '@/server/db/migrate';
import { createEventBus } from '@/server/events';
import { toDevice } from '@/server/fleet/queries';
import { startHistory } from '@/server/history';
import { rowLayoutOf } from '@/server/history/layout';
import { addPartition, firstDayOf, isPartitioned } from '@/server/history/partitions';
import { dropExpired, findRetention } from '@/server/history/retention';
import { DAY_MS, HOUR_MS, isoOf, MINUTE_MS } from '@/server/history/time';
import { measureStorage } from '@/server/history/usage';
import { siteFor } from '@/server/simulator/usual-site';
import { createPoller } from './history-polls';

const MODELS = process.argv.length > 2 ? process.argv.slice(2) : ['ats-245-dc', 'hgm8151'];
const TARGETS = { chartMs: 200, bytesAReading: 8, megabytesAYear: 150 };
const START = Date.UTC(2025, 0, 2);
const DAYS = 365;
const END = START + DAYS * DAY_MS;
const OUTAGE = { from: START + 10 * HOUR_MS, to: START + 10 * HOUR_MS + 30 * MINUTE_MS };
const TABLES = ['readings', 'incident_readings', 'state_changes', 'incident_states', 'minutes', 'hours'];
const CHARTS = 11;
const log = pino({ level: 'warn' });

/** A day with an outage and a day at rest, polled each second through the real write path. */
async function recordTwoDays(db: Db, device: Device): Promise<void> {
  const site = siteFor({ model: device.model }, { startMs: START });
  const [controller] = site.controllers;
  if (!controller) throw new Error('The simulated site has no controller');
  const poll = createPoller(device, controller);
  const events = createEventBus();
  let at = START;
  const history = await startHistory({ db, events, log, now: () => at });
  for (; at < START + 2 * DAY_MS; at += 1000) {
    site.plant.utilityLevel = at >= OUTAGE.from && at < OUTAGE.to ? 0 : 1;
    site.advance(1000);
    events.emit('poll', ...poll(at));
    if (at % HOUR_MS === 0) await history.drain();
  }
  // Within the second day, so that a copy of it is whole.
  at -= 1;
  await history.stop();
}

/** Copies the first day to every seventh, and the second to the others, row by row in order of time. */
async function copyToYear(db: Db): Promise<void> {
  const { readings, minutes } = await findRetention(db);
  // What retention would drop is not worth copying. A week more is, so that retention has the last word.
  const keptDays: Record<string, number> = { readings: readings + 7, minutes: minutes + 14 };
  for (const table of TABLES) {
    const rest = /minutes|hours/.test(table)
      ? 'last_at + shift, stream_id, polls, counts, misses, spreads, means, missed, late, early'
      : 'stream_id, counts, misses';
    for (let day = Math.max(2, DAYS - (keptDays[table] ?? DAYS)); day < DAYS; day++) {
      if (isPartitioned(table)) await addPartition(db, table, firstDayOf(table, START + day * DAY_MS));
      const source = day % 7 === 0 ? 0 : 1;
      await db.$executeRawUnsafe(`
        INSERT INTO ${table} SELECT at + shift, ${rest} FROM ${table}, make_interval(days => ${day - source}) AS shift
        WHERE at >= '${isoOf(START + source * DAY_MS)}' AND at < '${isoOf(START + (source + 1) * DAY_MS)}' ORDER BY at`);
    }
  }
  await dropExpired(db, END);
  await db.$executeRaw`VACUUM ANALYZE`;
}

/** From the route's handler to its JSON text, fastest first. */
async function timeCharts(context: Context, device: Device, point: string): Promise<number[]> {
  const history = await startHistory(context);
  const route = history.routes.find(({ path }) => path === '/devices/{id}/history');
  const query = historyQuerySchema.parse({ point: [point], from: isoOf(START), to: isoOf(END), maxPoints: 1000 });
  const input = { principal: { siteIds: null }, params: { id: device.id }, query };
  const times = [];
  for (let chart = 0; chart < CHARTS; chart++) {
    const startedMs = performance.now();
    const text = JSON.stringify(
      await route?.handle({ ...input, headers: {}, body: {}, request: {}, clientAddress: '' }),
    );
    times.push(performance.now() - startedMs);
    const samples = historySchema.parse(JSON.parse(text)).series[0]?.samples ?? [];
    const dips = samples.filter(({ min }) => min === 0).length;
    if (samples.length < 900 || dips < 53) throw new Error(`The chart has ${samples.length} samples and ${dips} dips`);
  }
  await history.stop();
  return times.sort((a, b) => a - b);
}

async function measure(db: Db, model: string) {
  const profile = requireModel(model).profile();
  const volts = profile.points.find(({ role }) => role === 'utility.voltage.l1l2')?.key;
  if (!volts) throw new Error(`${model} has no utility whose outage could be simulated`);
  const link = { type: 'tcp', host: '127.0.0.1', port: 502 };
  const site = { create: { name: 'Plant', timeZone: 'UTC' } };
  const data = { name: model, model, link, unitId: 1, pollIntervalMs: 1000, timeoutMs: 1500, site };
  const device = toDevice(await db.device.create({ data, include: { site: true } }));
  await recordTwoDays(db, device);
  await copyToYear(db);

  const times = await timeCharts({ db, events: createEventBus(), log, now: () => END }, device, volts);
  const { levels, incidents } = await measureStorage(db, await findRetention(db), END);
  const [readings = 0, minutes = 0, hours = 0] = levels.map(({ bytes }) => bytes);
  const [{ rows, bytes }] = await db.$queryRaw<[{ rows: number; bytes: number }]>`
    SELECT ((SELECT count(*) FROM readings) + (SELECT count(*) FROM incident_readings))::int AS rows,
      ${readings}::float8 + pg_total_relation_size('incident_readings') AS bytes`;
  const numbers = rowLayoutOf(profile).numbers.length;
  const megabytes = (count: number) => count / 1e6;
  return {
    numbers,
    rows,
    bytesAReading: bytes / (rows * numbers),
    readingsMb: megabytes(readings),
    minutesMb: megabytes(minutes),
    hoursAndStatesMb: megabytes(hours),
    incidentsMb: megabytes(incidents.bytes),
    megabytesAYear: megabytes(readings + minutes + hours + incidents.bytes),
    chartMs: times[CHARTS >> 1] ?? NaN,
    slowestChartMs: times.at(-1) ?? NaN,
  };
}

const folder = await claimDataFolder(await mkdtemp(join(tmpdir(), 'gendeck-bench-')));
const postgres = await startEmbedded(folder, log);
try {
  for (const [index, model] of MODELS.entries()) {
    await withConnection(postgres.url, (client) => client.query(`CREATE DATABASE bench${index}`));
    const url = postgres.url.replace('/postgres?', `/bench${index}?`);
    await migrate(url);
    const db = connectDb(url);
    const figures = await measure(db, model).finally(() => db.$disconnect());
    console.log(model);
    for (const [name, value] of Object.entries(figures)) {
      const target = (TARGETS as Record<string, number | undefined>)[name];
      const isMissed = target !== undefined && !(value <= target);
      if (isMissed) process.exitCode = 1;
      const verdict = target === undefined ? '' : ` (at most ${target}: ${isMissed ? 'MISSED' : 'met'})`;
      console.log(`  ${name.padEnd(18)}${Number(value.toFixed(1))}${verdict}`);
    }
  }
} finally {
  await postgres.stop();
  await folder.release();
  await rm(folder.path, { recursive: true });
}
