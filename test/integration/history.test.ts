import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { startHistory } from '@/server/history';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON, startRecords } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

const MIDNIGHT = 12 * 3600;
let database, history, unit;

beforeAll(async () => {
  database = await createTestDatabase();
  // Half an hour off UTC, where a partition or a bucket that followed the session's zone would show.
  await database.db.$executeRawUnsafe(
    `ALTER DATABASE ${new URL(database.url).pathname.slice(1)} SET timezone = 'Asia/Kolkata'`,
  );
  await database.db.$disconnect();
});
afterAll(() => database.drop());
beforeEach(async () => {
  history = await startRecords(startHistory, database);
  unit = await history.addDevice();
});
afterEach(() => history.stop());

const ask = (query, input) =>
  history.call('/devices/{id}/history', { params: { id: unit.device.id }, query, ...input });

/** Stops and starts, so that all is written and a gap begins. The poll after it tells of the device's profile. */
async function flush() {
  await history.restart();
  unit.poll(history.clock.seconds + 1e6);
}

async function samples(point, from, to, maxPoints = 5000) {
  return (await ask({ point: [point], from: iso(from), to: iso(to), maxPoints })).series[0].samples;
}

/** Each sample as `[seconds, min]`. */
const trend = async (...query) => (await samples(...query)).map(({ at, min }) => [(Date.parse(at) - NOON) / 1000, min]);

/** Each row as `[seconds, ...the counts in these slots]`. */
async function stored(table, ...slots) {
  const counts = slots.map((slot) => `slot_count(zeros, counts, ${slot}, false)`);
  const rows = await database.db.$queryRawUnsafe(
    `SELECT json_build_array(extract(epoch FROM at) - ${NOON / 1000}, ${counts}) AS row
     FROM ${table} JOIN streams ON id = stream_id WHERE device_id = $1::uuid ORDER BY at`,
    unit.device.id,
  );
  return rows.map(({ row }) => row);
}

describe('storing', () => {
  test('writes without being stopped, with NULL for what is absent or stale and 0 for zero', async () => {
    unit.poll(0, { volts: 220.6, coolant: 0 });
    unit.poll(1, { volts: null, coolant: [32766] });
    unit.poll(2, { volts: 0, coolant: -12 });
    await eventually(async () =>
      expect(await stored('readings', 0, 1)).toEqual([
        [0, 2206, 0],
        [1, null, null],
        [2, 0, -12],
      ]),
    );
  });

  test('32-bit values are exact to the last count', async () => {
    unit.poll(0, { energy: 429496729.5, power: -2147483648 });
    unit.poll(1, { energy: 214748364.8, power: 2147483647 });
    await flush();
    expect(await trend('energy', 0, 1)).toEqual([
      [0, 429496729.5],
      [1, 214748364.8],
    ]);
    expect(await trend('power', 0, 1)).toEqual([
      [0, -2147483648],
      [1, 2147483647],
    ]);
  });

  test('settings, codes and bits take a row when they change, also to and from unknown', async () => {
    const steps = [
      { delay: 5 },
      { volts: 1 },
      { phase: 'crank' },
      {},
      { running: null },
      { running: true, phase: [7] },
    ];
    steps.forEach((values, seconds) => unit.poll(seconds, values));
    history.clock.seconds = 6;
    await history.stop();
    expect(await stored('state_changes', 0, 1, 2)).toEqual([
      [0, 5, 0, 0],
      [2, 5, 1, 0],
      [4, 5, 1, null],
      [5, 5, 7, 1],
      [6, null, null, null],
    ]);
  });

  test('a silence takes one row, even when it begins at the time of a good poll', async () => {
    unit.poll(0, { volts: 230 });
    unit.poll(0);
    unit.controller.readings.markStale();
    for (const seconds of [0, 1, 2]) unit.poll(seconds);
    await history.stop();
    expect(await stored('readings', 0)).toEqual([
      [0, 2300],
      [0.001, null],
    ]);
  });

  test('each day has its own partitions, and opens with the whole state', async () => {
    const midnight = MIDNIGHT + 40 * 86400;
    for (const offset of [-1, 0, 1]) unit.poll(midnight + offset, { running: true });
    await flush();
    await database.db.$executeRaw`DROP TABLE readings_20270419, state_changes_20270419`;
    expect(await trend('running', midnight - 5, midnight + 1)).toEqual([
      [midnight, 1],
      [midnight + 1, 1],
    ]);
  });

  test('polls wait for a database that is away, and arrive once', async () => {
    await history.withDatabaseAway(async (failure) => {
      unit.poll(0, { volts: 1 });
      await failure();
      unit.poll(1, { volts: 2, running: true });
    });
    await eventually(async () =>
      expect(await stored('readings', 0)).toEqual([
        [0, 10],
        [1, 20],
      ]),
    );
    expect(await stored('state_changes', 2)).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test('a row that the database refuses costs only itself, and not the change it carried', async () => {
    await database.db.$executeRaw`ALTER TABLE readings ADD CONSTRAINT picky CHECK (counts[1] <> 6666)`;
    [1, 2, 666.6, 4, 5].forEach((volts, seconds) => unit.poll(seconds, { volts, running: seconds >= 2 }));
    await flush();
    expect(await trend('running', 0, 4)).toEqual([
      [0, 0],
      [1, 0],
      [3, 1],
      [4, 1],
    ]);
    expect(history.logged).toMatchObject([{ msg: 'Readings were not stored', polls: 1 }]);
  });

  test('after the clock steps back, a state from before the step does not return', async () => {
    unit.poll(2.5, { running: true });
    for (const seconds of [1, 2, 3, 4]) unit.poll(seconds, { running: false });
    await flush();
    expect(await trend('running', 1, 4)).toEqual([
      [1, 0],
      [2, 0],
      [2.5, 1],
      [3, 0],
      [4, 0],
    ]);
  });

  test('readings outlive their device', async () => {
    unit.poll(0, { volts: 230 });
    await database.db.device.delete({ where: { id: unit.device.id } });
    history.clock.seconds = 1;
    history.events.emit('device.removed', unit.device);
    await history.stop();
    expect(await stored('readings', 0)).toEqual([
      [0, 2300],
      [1, null],
    ]);
  });
});

describe('trends', () => {
  test('a dip of one poll shows in min, within any maxPoints', async () => {
    for (let seconds = 0; seconds < 600; seconds++) {
      unit.poll(seconds, { volts: seconds === 333 ? 181.1 : seconds % 7 === 6 ? null : 220.6 });
    }
    await flush();
    for (const maxPoints of [1, 2, 3, 50, 500]) {
      const found = await samples('volts', 0, 700, maxPoints);
      expect(found.length).toBeLessThanOrEqual(maxPoints);
      expect(found.filter(({ min }) => min === 181.1)).toHaveLength(1);
    }
    expect(await samples('volts', 0, 599, 1)).toEqual([{ at: iso(0), min: 181.1, avg: 220.523, max: 220.6 }]);
  });

  test.each([
    ['volts', 230, 230],
    ['running', true, 1],
  ])('silence, a crash and a stop are gaps in %s', async (key, value, charted) => {
    unit.poll(0, { [key]: value });
    unit.poll(1);
    unit.poll(2, { [key]: null });
    unit.poll(10, { [key]: value });
    unit.poll(60);
    history.clock.seconds = 61;
    await flush();
    expect(await trend(key, -100, 100)).toEqual([
      [0, charted],
      [1, charted],
      [2, null],
      [10, charted],
      [15.5, null],
      [60, charted],
      [61, null],
    ]);
  });

  test('a long gap is kept before short ones when samples are scarce', async () => {
    for (let seconds = 0; seconds < 100; seconds++) {
      unit.poll(seconds, { volts: seconds % 10 === 9 || (seconds > 45 && seconds < 60) ? null : 230 });
    }
    await flush();
    expect((await trend('volts', 0, 100, 11)).slice(0, 9)).toContainEqual([46, null]);
  });

  test('a device that is being polled has no gap at the end, even when the range runs into the future', async () => {
    unit.poll(0, { volts: 230 });
    history.clock.seconds = 2;
    await eventually(async () => expect(await trend('volts', -60, 60)).toEqual([[0, 230]]));
    expect((await ask({ point: ['volts'] })).series).toMatchObject([{ unit: 'V', samples: [{ at: iso(0) }] }]);
  });

  test('a bit holds from a change before the range, and its mean is its share of the polls', async () => {
    for (let seconds = 0; seconds < 8; seconds++) unit.poll(seconds, { running: seconds < 5 });
    await flush();
    expect(await samples('running', 4, 7, 1)).toEqual([{ at: iso(4), min: 0, avg: 0.25, max: 1 }]);
  });

  test("older layouts are read by key, and in today's unit", async () => {
    unit.poll(0, { coolant: 100, delay: 90, power: 7 });
    const edits = { volts: null, coolant: { unit: '°F', scale: 0.1 }, delay: { unit: 'min' }, power: { unit: 'kVA' } };
    unit.controller = smallController(smallProfile(edits));
    unit.poll(1, { coolant: 98.6, delay: 2, power: 9 });
    await flush();
    expect(await trend('coolant', 0, 1)).toEqual([
      [0, 212],
      [1, 98.6],
    ]);
    expect(await trend('delay', 0, 1)).toEqual([
      [0, 1.5],
      [1, 2],
    ]);
    expect(await trend('power', 0, 1)).toEqual([[1, 9]]);
  });

  test('the longest range and the earliest and latest times are answered', async () => {
    unit.poll(0, { volts: 230 });
    await flush();
    expect(await trend('volts', -3660 * 86400, 0, 1)).toEqual([[0, 230]]);
    for (const to of ['0000-01-01T00:00:00Z', '9999-12-31T23:59:59Z']) {
      expect((await ask({ point: ['volts', 'running'], to })).series).toMatchObject([{ samples: [] }, { samples: [] }]);
    }
  });

  test.each([
    [{ point: ['volts', 'nonsense'] }, 'unknown_point', /"nonsense"/],
    [{ point: ['phase'] }, 'point_not_numeric', /"phase"/],
    [{ point: ['volts'], from: iso(2), to: iso(1) }, 'invalid_range', /backwards/],
    [{ point: ['volts'], from: '1990-01-01T00:00:00Z' }, 'invalid_range', /3660 days/],
  ])('%j is refused', async (query, code, message) => {
    unit.poll(0);
    await expect(ask(query)).rejects.toMatchObject({ status: 400, code, message: expect.stringMatching(message) });
  });

  test("another site's device is not found", async () => {
    const principal = { ...ADMIN, siteIds: [] };
    await expect(ask({ point: ['volts'] }, { principal })).rejects.toMatchObject({ status: 404 });
  });
});
