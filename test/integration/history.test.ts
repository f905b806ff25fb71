import { describe, expect, test } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { inRows } from '@/server/history/lead-up';
import { Recorder } from '@/server/history/recorder';
import { readSeries } from '@/server/history/series';
import { HistoryWriter } from '@/server/history/writer';
import { DAY, useHistory } from '../support/history';
import { ADMIN, eventually, iso, NOON } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

const rig = useHistory();
const ROLLUP = 'min, round(mean::numeric, 2), max, polls';

describe('storing', () => {
  test('a row arrives by itself, exact to the last count, with NULL for what is not good', async () => {
    rig.unit.poll(0, { volts: 220.6, coolant: 0, energy: 429496729.5, power: -2147483648 });
    rig.unit.poll(1, { volts: null, coolant: [32766], energy: 6553.6, power: 2147483647 });
    rig.unit.poll(2, { volts: 0, coolant: -12, power: 65535 });
    const stored = async (point) => (await rig.view('readings', point)).map(([, value]) => value);
    await eventually(async () => expect(await stored('volts')).toEqual([220.6, null, 0]));
    expect(await stored('coolant')).toEqual([0, null, -12]);
    expect(await stored('energy')).toEqual([429496729.5, 6553.6, 6553.6]);
    expect(await stored('power')).toEqual([-2147483648, 2147483647, 65535]);
  });

  test('at rest it keeps each minute, a drift past the deadband, and a jump with the poll before it', async () => {
    const volts = (second) => (second === 150 ? 181 : second < 70 ? 220 : second < 80 ? 221.5 : 223);
    rig.unit.pollEach(0, 185, (second) => ({ volts: volts(second), energy: second * 1000 }));
    await rig.drain();
    const times = (await rig.view('readings', 'volts')).map(([seconds]) => seconds);
    expect(times).toEqual([0, 60, 80, 120, 149, 150, 151, 180]);
  });

  test('settings, codes and bits take a row when they change, also to and from unknown', async () => {
    const steps = [{ delay: 5 }, { volts: 1 }, { phase: 'crank' }, {}, { phase: null }, { phase: [7] }];
    steps.forEach((values, seconds) => rig.unit.poll(seconds, values));
    await rig.drain();
    expect(await rig.view('changes', 'phase', 'min, code')).toEqual([
      [0, 0, 'rest'],
      [2, 1, 'crank'],
      [4, null, null],
      [5, 7, null],
    ]);
  });

  test('rollups hold all polls, and only the good ones of each point', async () => {
    const volts = (second) => (second === 30 ? 219 : second >= 90 && second < 120 ? null : 220 + (second % 2));
    rig.unit.pollEach(0, 3600, (second) => ({ volts: volts(second), energy: second % 2 ? 429496729.5 : 0 }));
    await rig.drain();
    expect((await rig.view('minutes', 'volts', ROLLUP)).slice(0, 2)).toEqual([
      [0, 219, 220.48, 221, 60],
      [60, 220, 220.5, 221, 30],
    ]);
    expect(await rig.view('hours', 'volts', ROLLUP)).toEqual([[0, 219, 220.5, 221, 3570]]);
    expect(await rig.view('hours', 'energy', 'min, max')).toEqual([[0, 0, 429496729.5]]);
  });

  test('a minute and an hour that a restart splits are read as one', async () => {
    rig.unit.pollEach(0, 14, () => ({ volts: 200 }));
    await rig.records.restart();
    rig.unit.pollEach(15, 59, () => ({ volts: 240 }));
    await rig.records.restart();
    const whole = { at: iso(0), min: 200, avg: 230, max: 240 };
    expect(await rig.samples('volts', 0, 59.999, 1)).toEqual([whole]);
    expect(await rig.samples('volts', 0, 3599.999, 1)).toEqual([whole]);
  });

  test('after a crash the open minute and hour are rebuilt, and even a short gap is marked', async () => {
    rig.unit.pollEach(0, 150, (second) => ({ volts: { 30: 250, 140: 181 }[second] ?? 220, running: true }));
    await rig.crash();
    rig.unit.pollEach(170, 175);
    await rig.drain();
    expect((await rig.view('minutes', 'volts', 'min')).at(-1)).toEqual([120, 181]);
    expect(await rig.view('hours', 'volts', 'min, max, polls')).toEqual([[0, 181, 250, 142]]);
    expect((await rig.steps('volts', 0, 175)).slice(-2).flat()).toEqual([146.5, null, 170, 220]);
    expect((await rig.steps('running', 0, 175)).flat()).toEqual([0, 1, 146.5, null, 170, 1]);
  });

  test('writing everything again, in other batches, changes nothing', async () => {
    const entries = [];
    const recorder = new Recorder((entry) => entries.push(entry));
    const { device, controller } = rig.unit;
    const { readings } = controller;
    for (let second = 0; second < 400; second++) {
      controller.set({ volts: 200 + (second % 9), overspeed: second === 200 });
      const snapshot = { device, contact: {}, readings, plant: plantOf(readings), at: NOON + second * 1000 };
      recorder.record(snapshot, readings.takeChanges());
    }
    recorder.endAll(NOON + 400_000);
    await new HistoryWriter(rig.db).write(entries.slice(0, 150));
    const writer = new HistoryWriter(rig.db);
    // Copies, as from the spool.
    for (let at = 0; at < entries.length; at += 100) await writer.write(structuredClone(entries.slice(at, at + 100)));
    await new HistoryWriter(rig.db).write(entries);

    for (const table of ['readings', 'incident_readings', 'state_changes', 'incident_states', 'minutes', 'hours']) {
      const [{ count }] = await rig.db.$queryRawUnsafe(`SELECT count(*)::int FROM ${table}`);
      expect(count, table).toBe([...inRows(entries, 1)].flat().filter((entry) => entry.table === table).length);
    }
    expect(await rig.view('hours', 'volts', 'polls')).toEqual([[0, 400]]);
  });

  test('polls wait for a database that is away, and outlive their device', async () => {
    await rig.records.withDatabaseAway(async (failure) => {
      rig.unit.poll(0, { volts: 1 });
      await failure();
      rig.unit.poll(1, { volts: 2 });
    });
    await rig.drain();
    await rig.db.device.delete({ where: { id: rig.unit.device.id } });
    rig.records.clock.seconds = 2;
    rig.records.events.emit('device.removed', rig.unit.device);
    await rig.drain();
    expect((await rig.view('readings', 'volts')).flat()).toEqual([0, 1, 1, 2, 2, null]);
  });

  test('after the clock steps back, a state from before the step does not return', async () => {
    rig.unit.poll(2.5, { running: true });
    rig.unit.pollEach(1, 9, () => ({ running: false }));
    expect((await rig.steps('running', 3, 9)).flat()).toEqual([3, 0]);
  });
});

describe('trends', () => {
  test('a dip of one poll shows at every level, also before it is rolled up, and only within the range', async () => {
    const dips = { 1000: 181, 7230: 182, 7395: 183 };
    rig.unit.pollEach(0, 7400, (second) => ({ volts: dips[second] ?? 220 }));
    for (const [from, to, maxPoints] of [
      [0, 7400, 5000],
      [0, 7400, 100],
      [0, 7400, 3],
      [-365 * DAY, 7400, 500],
    ]) {
      const found = await rig.trend('volts', from, to, maxPoints);
      expect(found.length).toBeLessThanOrEqual(maxPoints);
      expect(found.map(([, min]) => min)).toContain(181);
      expect(found.map(([, min]) => min)).not.toContain(null);
    }
    expect((await rig.trend('volts', 1001, 7229, 1)).flat()).toEqual([1001, 220]);
    expect((await rig.trend('volts', 1001, 7394, 1)).flat()).toEqual([1001, 182]);
    expect((await rig.trend('volts', 7231, 30 * DAY, 1)).flat()).toEqual([7231, 183]);
    const [volts] = smallProfile().points;
    const range = { from: NOON, to: NOON + 7_400_000, maxPoints: 1 };
    expect(await readSeries(rig.db, rig.unit.device.id, volts, range)).toMatchObject([{ min: 181, avg: 219.985 }]);
  });

  test.each([
    ['volts', 230, 230],
    ['running', true, 1],
  ])('silence, a pause and a stop are gaps in %s, and rest is not', async (key, value, shown) => {
    rig.unit.pollEach(0, 200, (second) => ({ [key]: second >= 2 && second < 10 ? null : value }));
    rig.unit.pollEach(230, 231);
    rig.records.clock.seconds = 232;
    await rig.records.restart();
    rig.records.clock.seconds = 300;
    const expected = [0, shown, 2, null, 10, shown, 205.5, null, 230, shown, 232, null];
    expect((await rig.steps(key, -100, 400)).flat()).toEqual(expected);
  });

  test.each(['volts', 'running'])('%s has no gap at the end until its polls stop coming', async (key) => {
    rig.unit.pollEach(0, 50);
    expect((await rig.steps(key, -60, 600)).flat()).toEqual([0, 0]);
    rig.records.clock.seconds = 500;
    expect((await rig.steps(key, -60, 600)).flat()).toEqual([0, 0, 5.5, null]);
  });

  test('a long gap shows where it began and ended, in minutes and in hours', async () => {
    rig.unit.pollEach(0, 20_000, (second) => ({ volts: second > 1000 && second < 15_010 ? null : 230 }));
    for (const maxPoints of [200, 10]) {
      expect((await rig.steps('volts', 0, 20_000, maxPoints)).flat()).toEqual([0, 230, 1005.5, null, 15_010, 230]);
    }
  });

  test('a bit holds from a change before the range, and its mean is its share of the time', async () => {
    rig.unit.pollEach(0, 9, (second) => ({ running: second < 5 }));
    expect(await rig.samples('running', 4, 7.999, 1)).toEqual([{ at: iso(4), min: 0, avg: 0.25, max: 1 }]);
  });

  test("older layouts are read by key, and in today's unit", async () => {
    rig.unit.poll(0, { coolant: 100, delay: 90, power: 7 });
    const edits = { volts: null, coolant: { unit: '°F', scale: 0.1 }, delay: { unit: 'min' }, power: { unit: 'kVA' } };
    rig.unit.controller = smallController(smallProfile(edits));
    rig.unit.poll(1, { coolant: 98.6, delay: 2, power: 9 });
    expect((await rig.steps('coolant', 0, 1)).flat()).toEqual([0, 212, 1, 98.6]);
    expect((await rig.steps('delay', 0, 1)).flat()).toEqual([0, 1.5, 1, 2]);
    expect((await rig.steps('power', 0, 1)).flat()).toEqual([1, 9]);
  });

  test('the earliest and latest times are answered, and bad requests refused', async () => {
    rig.unit.poll(0, { volts: 230 });
    expect(await rig.trend('volts', -3660 * DAY, 0, 1)).toEqual([[0, 230]]);
    for (const to of ['0001-01-02T00:00:00Z', '9999-12-31T23:59:59Z']) {
      expect((await rig.ask({ point: ['volts', 'running'], to })).series).toMatchObject([
        { samples: [] },
        { samples: [] },
      ]);
    }
    for (const [query, code, message] of [
      [{ point: ['volts', 'nonsense'] }, 'unknown_point', /"nonsense"/],
      [{ point: ['phase'] }, 'point_not_numeric', /"phase"/],
      [{ point: ['volts'], from: iso(2), to: iso(1) }, 'invalid_range', /backwards/],
      [{ point: ['volts'], from: '1990-01-01T00:00:00Z' }, 'invalid_range', /3660 days/],
    ]) {
      await expect(rig.ask(query)).rejects.toMatchObject({
        status: 400,
        code,
        message: expect.stringMatching(message),
      });
    }
    const principal = { ...ADMIN, siteIds: [] };
    await expect(rig.ask({ point: ['volts'] }, { principal })).rejects.toMatchObject({ status: 404 });
  });
});
