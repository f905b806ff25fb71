import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { createPoller } from '@/bench/history-polls';
import { findPartitions } from '@/server/history/partitions';
import { DAY, secondsOf, useHistory } from '../support/history';
import { ADMIN, iso, NOON } from '../support/records';
import { simulatedSite } from '../support/simulated-site';

const rig = useHistory();

const setRetention = (readings, minutes, hours) =>
  rig.records.call('/storage/retention', { body: { readings, minutes, hours } });

const replay = ({ device }, from, to, maxFrames = 5000) =>
  rig.records.call('/devices/{id}/replay', {
    params: { id: device.id },
    query: { from: iso(from), to: iso(to), maxFrames },
  });

async function incidentTimes({ device }) {
  await rig.drain();
  const rows = await rig.db.$queryRaw`
    SELECT at FROM incident_readings JOIN streams ON id = stream_id WHERE device_id = ${device.id}::uuid ORDER BY at`;
  return rows.map(({ at }) => secondsOf(at));
}

const each = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

/** A minute of polls on each of these days, then everything is written. */
async function pollDays(days) {
  for (const day of days) rig.unit.pollEach(day * DAY, day * DAY + 60, () => ({ volts: 200 + (day % 50) }));
  await rig.drain();
}

/** A switch and a generator's controller at one site, whose utility fails from second 300 to 400. */
async function playOutage(until) {
  const models = ['ats-245-dc', 'hgm8151'];
  const site = simulatedSite({ startMs: NOON, controllers: models.map((model) => ({ model })) });
  const units = [await rig.addUnit(models[0]), await rig.addUnit(models[1])];
  units[1].device.siteId = units[0].device.siteId;
  units.forEach((unit, index) =>
    Object.assign(unit, { read: createPoller(unit.device, site.controllers[index]), plants: [] }),
  );
  for (let second = 0; second <= until; second++) {
    site.plant.utilityLevel = second >= 300 && second < 400 ? 0 : 1;
    site.advance(1000);
    rig.records.clock.seconds = second;
    for (const unit of units) {
      const event = unit.read(NOON + second * 1000);
      unit.plants.push(event[0].plant);
      rig.records.events.emit('poll', ...event);
    }
  }
  await rig.drain();
  return units;
}

describe('incidents', () => {
  test('every poll is kept around a shutdown, for each device of its site and no other', async () => {
    const [neighbour, stranger] = [await rig.addUnit(), await rig.addUnit()];
    neighbour.device.siteId = rig.unit.device.siteId;
    for (const second of each(0, 1000)) {
      rig.unit.poll(second, { overspeed: (second >= 300 && second < 310) || second === 500, lowFuel: second > 900 });
      for (const unit of [neighbour, stranger]) unit.poll(second, { volts: 220 + (second % 7) / 10 });
    }
    expect(await incidentTimes(rig.unit)).toEqual(each(180, 621));
    expect(await incidentTimes(neighbour)).toEqual(each(180, 621));
    expect(await incidentTimes(stranger)).toEqual([]);
    const rows = (await rig.view('readings', 'volts', 'min', neighbour)).filter(([at]) => at >= 180 && at <= 621);
    expect(rows).toEqual(each(180, 621).map((second) => [second, 220 + (second % 7) / 10]));
  });

  test('a shutdown that was on from the start counts for an hour', async () => {
    rig.unit.pollEach(0, 4000, () => ({ overspeed: true }));
    expect((await incidentTimes(rig.unit)).at(-1)).toBe(3720);
  });

  test('a replay gives each plant as it was seen, also when all else has expired', async () => {
    const units = await playOutage(1500);
    const check = async () => {
      for (const unit of units) {
        const last = (await incidentTimes(unit)).at(-1);
        expect(unit.plants[last].engine).not.toBe('running');
        const { frames, points } = await replay(unit, 181, last);
        expect(frames.map(({ plant }) => plant)).toEqual(unit.plants.slice(181, last + 1));
        const hertz = points.findIndex(({ role }) => role === 'generator.frequency');
        expect(frames[380 - 181].values[hertz]).toBeCloseTo(60, 0);
      }
    };
    await check();
    await pollDays([100, 200, 300]);
    await setRetention(1, 1, 1);
    expect(await rig.view('hours', 'generator.frequency', 'min', units[0])).toEqual([]);
    expect(await rig.view('changes', 'mode.auto', 'min', units[0])).toEqual([]);
    await check();
    expect((await replay(units[0], 0, 3000)).frames.filter(({ plant }) => !plant)).toHaveLength(2);
  });

  test('a replay that is thinned keeps every turn, and a silence is a gap', async () => {
    const [unit] = await playOutage(450);
    rig.records.clock.seconds = 451;
    await rig.records.restart();
    const turns = ({ frames }) =>
      frames
        .map(({ at, plant }) => [
          at,
          plant && `${plant.step?.name} ${plant.sources.map(({ live, onLoad }) => [live, onLoad])}`,
        ])
        .filter(([, shape], index, all) => shape !== all[index - 1]?.[1]);
    const [whole, thinned] = [await replay(unit, 0, 600), await replay(unit, 0, 600, 30)];
    expect(thinned.frames.length).toBeLessThanOrEqual(30);
    expect(turns(thinned)).toEqual(turns(whole));
    expect(turns(whole).length).toBeGreaterThan(5);
    expect(whole.frames.at(-1)).toEqual({ at: iso(451), plant: null, values: [] });
  });
});

describe('retention', () => {
  const daysOf = async (table) =>
    (await findPartitions(rig.db)).filter((found) => found.table === table).map(({ name }) => name.slice(-4));

  test('it warns, then drops whole partitions, and the next level stands in', async () => {
    await pollDays(each(0, 8));
    const { levels, total } = await rig.records.call('/storage', { query: { readings: '2' } });
    expect(levels.map(({ expired }) => expired?.before)).toEqual([iso(4.5 * DAY), undefined, undefined]);
    expect(total.forecastBytes).toBeGreaterThan(total.bytes);
    expect(await daysOf('readings')).toHaveLength(4);

    const after = await setRetention(2, 90, 3650);
    expect(await daysOf('readings')).toEqual(['0315', '0318']);
    expect(after.levels[0].bytes).toBe(levels[0].bytes - levels[0].expired.bytes);
    expect((await rig.trend('volts', DAY + 10, DAY + 20)).flat()).toEqual([DAY + 10, 201]);
    expect(await rig.db.auditEntry.findMany()).toMatchObject([
      { action: 'retention.update', userId: 'admin', details: { readings: { from: 30, to: 2 } } },
    ]);
    await expect(setRetention(30, 7, 3650)).rejects.toMatchObject({ code: 'invalid_retention', field: 'minutes' });
  });

  test('a clock that jumps years ahead does not wipe the history', async () => {
    await pollDays([0, 1, 2, 20 * 365]);
    await rig.records.restart();
    expect(await daysOf('readings')).toHaveLength(3);
    expect(await daysOf('hours')).toHaveLength(2);
    expect((await rig.steps('volts', 0, 60)).flat()).toEqual([0, 200]);
  });
});

describe('export', () => {
  async function exported(series, query, input?) {
    const response = await rig.records.call('/history/export', { query: { series, ...query }, ...input });
    return Papa.parse(await response.text(), { skipEmptyLines: true }).data;
  }

  test('it gives both times, names as text, and nothing for what was not good', async () => {
    const [{ device }, generator] = await playOutage(419);
    rig.records.clock.seconds = 420;
    await rig.records.restart();
    rig.records.clock.seconds = 600;
    await rig.db.device.update({
      where: { id: device.id },
      data: { name: '=1+1, "A"', site: { update: { timeZone: 'Asia/Kolkata' } } },
    });
    const series = [`${device.id}:utility.frequency`, `${device.id}:mode.auto`, `${generator.device.id}:engine.speed`];

    const [header, ...rows] = await exported(series, { from: iso(299), to: iso(500) });
    expect(header.slice(0, 3)).toEqual([
      'Time (UTC)',
      'Time (Asia/Kolkata)',
      expect.stringMatching(/^'=1\+1, "A": .*\(Hz\)$/),
    ]);
    expect(rows).toHaveLength(122);
    expect(rows[1]).toEqual(['2027-03-10 12:05:00.000', '2027-03-10 17:35:00.000', '0', '1', '0']);
    expect(rows.at(-1).slice(2)).toEqual(['', '', '']);

    const minutes = await exported(series, { from: iso(-DAY), to: iso(DAY), level: 'minutes' });
    expect(minutes).toHaveLength(12);
    expect(minutes[6].slice(0, 8)).toEqual([
      '2027-03-10 12:05:00',
      '2027-03-10 17:35:00',
      '0',
      '0',
      '0',
      '1',
      '1',
      '1',
    ]);
    expect(minutes[9].slice(2).join('')).toBe('');

    await expect(exported([`${device.id}:nonsense`], {})).rejects.toMatchObject({ code: 'unknown_point' });
    await expect(exported(series, {}, { principal: { ...ADMIN, siteIds: [] } })).rejects.toMatchObject({ status: 404 });
  });
});
