import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { requireModel } from '@/lib/profiles';
import { DeviceImage } from '@/lib/readings/image';
import { startDeviceSettings } from '@/server/device-settings';
import { storeSnapshots } from '@/server/device-settings/snapshots';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON, startRecords } from '../support/records';

const [MODE, RETURN_DELAY, START_DELAY, CLOCK_MINUTE, EXERCISE_HOUR] = [0, 3, 5, 22, 24];
const ALL = { table: 'holding', address: 0, count: 35 };
let database, records, device, image, words;

const imageOf = (model = 'ats-245-dc', deviceNumber?) => new DeviceImage(requireModel(model).profile({ deviceNumber }));
const announce = (seconds) =>
  records.events.emit('poll', { device, readings: image, at: NOON + seconds * 1000 }, image.takeChanges());

function poll(seconds, changes = {}, block = ALL) {
  image.apply(block, Object.assign(words, changes));
  announce(seconds);
}

async function stored() {
  await records.restart();
  const { items } = await records.call('/settings-snapshots', { query: { deviceId: device.id } });
  return items.reverse();
}

const story = async () =>
  (await stored()).map(({ changes }) => changes.map(({ from, to, origin }) => `${from.value}>${to.value} ${origin}`));

const commanded = (seconds, status, result) =>
  database.db.command.create({
    data: {
      ...{ deviceId: device.id, deviceName: device.name, siteId: device.siteId, userId: ADMIN.userId },
      ...{ requestedBy: 'Admin', command: 'settings.write', label: 'Write', status, requestedAt: iso(seconds) },
      values: {},
      overtakes: false,
      results: [{ key: 'settings.startDelay', old: 5, wanted: 9, took: null, ...result }],
    },
  });

beforeAll(async () => void (database = await createTestDatabase()));
afterAll(() => database.drop());
afterEach(() => records.stop());
beforeEach(async () => {
  records = await startRecords((context) => startDeviceSettings(context, { snapshot: () => undefined }), database);
  ({ device } = await records.addDevice('ats-245-dc'));
  image = imageOf();
  words = Object.assign(new Array(ALL.count).fill(1), { [START_DELAY]: 5 });
});

test('the clock, the mode, a lost contact and a refused block are no change', async () => {
  poll(0);
  poll(1, { [CLOCK_MINUTE]: 2, [MODE]: 0 });
  image.markStale();
  announce(2);
  image.spoil(ALL, 'fault');
  announce(3);
  poll(4);
  expect(await story()).toEqual([[]]);
});

test('a block that is read late is no change, and one that is lost is kept as stale', async () => {
  const head = { ...ALL, count: 20 };
  poll(0, {}, head);
  poll(1);
  image.markStale();
  poll(2, { [START_DELAY]: 6, [EXERCISE_HOUR]: 7 }, head);
  poll(3);
  expect(await story()).toEqual([[], [], ['5>6 panel'], ['1>7 panel']]);
  const { settings } = await records.call('/settings-snapshots/{id}', { params: (await stored())[2] });
  expect(settings.find(({ key }) => key === 'settings.exercise.hour')).toMatchObject({ value: 1, quality: 'stale' });
});

test('a restart stores nothing twice, and notices what changed meanwhile', async () => {
  for (const startDelay of [5, 5, 8]) {
    image = imageOf();
    poll(0, { [START_DELAY]: startDelay });
    await records.restart();
  }
  expect(await story()).toEqual([[], ['5>8 panel']]);
});

test('the same count in another unit is a change', async () => {
  poll(0);
  image = imageOf('ats-245-dc', 0x36);
  poll(1, { [RETURN_DELAY]: 1 });
  expect((await stored())[1].changes).toMatchObject([{ from: { unit: 's' }, to: { unit: 'min' } }]);
});

test('changes wait in order for a database that is away', async () => {
  await records.withDatabaseAway(async (failure) => {
    poll(0);
    await failure();
    poll(2, { [START_DELAY]: 6 });
    poll(1, { [START_DELAY]: 5 });
  });
  await eventually(async () =>
    expect(await database.db.settingsSnapshot.count({ where: { deviceId: device.id } })).toBe(3),
  );
  expect(await story()).toEqual([[], ['5>6 panel'], ['6>5 panel']]);
});

test('a batch whose commit went unanswered can be written again', async () => {
  const batch = [{ id: crypto.randomUUID(), device, at: NOON, settings: [], differences: [] }];
  await storeSnapshots(database.db, batch);
  await storeSnapshots(database.db, batch);
  expect(await stored()).toHaveLength(1);
});

test('a write that was never read back is credited once, and only with its own value', async () => {
  poll(0);
  await commanded(1, 'unconfirmed', {});
  await records.restart();
  poll(9000, { [START_DELAY]: 9, [EXERCISE_HOUR]: 9 });
  poll(9001, { [START_DELAY]: 5 });
  poll(9002, { [START_DELAY]: 9 });
  expect(await story()).toEqual([[], ['5>9 command', '1>9 panel'], ['9>5 panel'], ['5>9 panel']]);
});

test.each([
  ['was refused', 'refused', {}, 2],
  ['did not take', 'rejected', { took: false }, 2],
  ['found the value there already', 'confirmed', { old: 9, took: true }, 2],
  ['was followed by readings of the old value', 'unconfirmed', {}, 3600],
])('a write that %s is not credited', async (_, status, result, seconds) => {
  poll(0);
  await commanded(1, status, result);
  poll(seconds);
  poll(seconds + 1, { [START_DELAY]: 9 });
  expect(await story()).toEqual([[], ['5>9 panel']]);
});
