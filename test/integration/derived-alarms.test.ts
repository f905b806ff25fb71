import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { MODELS } from '@/lib/profiles';
import { plantOf } from '@/lib/readings/plant';
import { setFault } from '@/server/simulator/plant/faults';
import { siteFor } from '@/server/simulator/usual-site';
import { signed, startAlarmRig } from '../support/alarms';
import { createTestDatabase } from '../support/database';
import { NOON } from '../support/records';
import { look } from '../support/simulated-site';

let database, rig;
beforeAll(async () => void (database = await createTestDatabase()));
afterAll(() => database.drop());
beforeEach(async () => void (rig = await startAlarmRig(database)));
afterEach(() => rig.stop());

async function list(siteId, query) {
  await rig.restart();
  return (await rig.api('GET /alarms', { query: { siteId, ...query } })).items.reverse();
}
const sent = async () =>
  signed(await rig.sent())
    .filter((event) => event.includes('derived.'))
    .map((event) => event.replace('derived.', ''));
const configure = ({ id }, body) => rig.api('PATCH /devices/{id}/alarm-settings', { id, body });
const QUICK = { delays: { startDelay: 1, transferDelay: 1, returnDelay: 5 } };

test.each(MODELS.map(({ id }) => id))('a healthy %s raises nothing, nor a notice', async (model) => {
  const { volts, hertz } = siteFor({ model }, { startMs: NOON }).plant.spec;
  const { site, run, siteId } = await rig.addPlant([{ model }], { volts, hertz });
  // A pair of generators has first to start one.
  site.advance(120_000);
  run(200, 20);
  expect([...(await list(siteId)), ...(await list(siteId, { kind: 'notice' }))]).toEqual([]);
});

describe('an outage', () => {
  test('is told once, though a switch and a generator both see it, and a restart repeats nothing', async () => {
    const { site, run, siteId } = await rig.addPlant([{ model: 'ats-245-dc', ...QUICK }, { model: 'hgm8151' }]);
    run(2);
    setFault(site.plant, 'outage', true);
    run(10);
    // This engine takes longer than that to give power. The transfer back, which is brief, raises nothing.
    expect(look(site.controllers[0]).load.live).toBe(false);
    run(50);
    await rig.restart();
    run(15);
    const open = await list(siteId, { state: 'unacknowledged' });
    expect(open.map(({ point }) => point)).toEqual(['derived.utilityLost', 'derived.onGenerator']);
    expect(await list(siteId, { state: 'suppressedByDesign' })).not.toEqual([]);
    setFault(site.plant, 'outage', false);
    run(40);
    expect(await sent()).toEqual([
      '+utilityLost',
      '+loadDead',
      '-loadDead',
      '+onGenerator',
      '-utilityLost',
      '-onGenerator',
    ]);
  });

  test('asks for the polls that end its delay to go first, and for no others', async () => {
    const { site, run, siteId } = await rig.addPlant([{ model: 'ats-245-dc', delays: { startDelay: 60 } }]);
    const askedAt = [];
    rig.events.on('poll.awaited', () => askedAt.push(rig.clock.seconds));
    run(2);
    setFault(site.plant, 'outage', true);
    run(7);
    const [lost] = await list(siteId, { state: 'unacknowledged' });
    const raisedAt = (Date.parse(lost.raisedAt) - NOON) / 1000;
    expect(askedAt).toEqual([raisedAt - 2, raisedAt - 1]);
  });

  test('with a generator that does not start is a dead load within 10 s, for each switch', async () => {
    const { site, run, siteId, devices } = await rig.addPlant([{ model: 'ats-245-dc', ...QUICK }]);
    setFault(site.plant, 'fail-to-start', true);
    setFault(site.plant, 'outage', true);
    run(11);
    expect(await list(siteId, { severity: 'shutdown' })).toMatchObject([{ point: 'derived.loadDead' }]);
    run(40);
    expect(await sent()).toEqual(['+utilityLost', '+loadDead', '+generatorNotStarted']);

    const other = await rig.addDevice('ats-245-dc', { device: devices[0] });
    for (const point of ['derived.utilityLost', 'derived.loadDead'])
      rig
        .raiser()
        .raise(other.device, { origin: 'derived', point, label: point, advice: '', severity: 'trip' }, NOON + 9000);
    expect((await sent()).slice(3)).toEqual(['+loadDead']);
  });

  test('that outlasts the device which told of it is told again, but not at once', async () => {
    const first = await rig.addDevice();
    const second = await rig.addDevice('hgm8151', first);
    const cause = { origin: 'derived', point: 'derived.utilityLost', label: 'Lost', advice: '', severity: 'trip' };
    for (const { device } of [first, second]) rig.raiser().raise(device, cause, NOON);
    rig.raiser().clear(first.device.id, cause.point, NOON + 1000);
    rig.clock.seconds = 30;
    expect(await sent()).toEqual(['+utilityLost', '-utilityLost']);
    expect(await list(first.device.siteId, { state: 'suppressedByDesign' })).toHaveLength(1);
    rig.clock.seconds = 62;
    expect((await sent()).slice(2)).toEqual(['+utilityLost']);
  });

  test.each([0, 10, 62])('reaches a webhook once from each device, the second ending after %d s', async (seconds) => {
    const first = await rig.addDevice();
    const devices = [first.device, (await rig.addDevice('hgm8151', first)).device];
    const ids = devices.map(({ id }) => id);
    const cause = { origin: 'derived', point: 'derived.utilityLost', label: 'Lost', advice: '', severity: 'trip' };
    for (const device of devices) rig.raiser().raise(device, cause, NOON);
    rig.raiser().clear(ids[0], 'derived.utilityLost', NOON);
    rig.clock.seconds = seconds;
    if (seconds > 0) await rig.restart();
    rig.raiser().clear(ids[1], 'derived.utilityLost', NOON + seconds * 1000);
    const told = (await rig.sent('webhook')).map(({ event, alarm }) => `${event} ${ids.indexOf(alarm.deviceId)}`);
    expect(told).toEqual(['alarm.raised 0', 'alarm.raised 1', 'alarm.cleared 0', 'alarm.cleared 1']);
    expect(await sent()).toHaveLength(seconds > 60 ? 4 : 2);
  });

  test('of three seconds is no alarm', async () => {
    const { site, run } = await rig.addPlant([{ model: 'ats-245-dc' }]);
    setFault(site.plant, 'outage', true);
    run(3);
    setFault(site.plant, 'outage', false);
    run(20);
    expect(await sent()).toEqual([]);
  });
});

test.each([
  ['stays', 'has shown the utility on load', { load: 'utility' }, true],
  ['ends', 'has never shown a position', { load: 'none' }, false],
])('a dead load %s after a restart with a source live, if the controller %s', async (_, __, facts, active) => {
  const { site, siteId, devices } = await rig.addPlant([{ model: 'hgm8151' }]);
  const [device] = devices;
  const cause = { origin: 'derived', point: 'derived.loadDead', label: 'Dead', advice: '', severity: 'shutdown' };
  rig.raiser().raise(device, cause, NOON);
  await database.db.plantFacts.create({ data: { deviceId: device.id, model: device.model, facts } });
  await rig.restart();

  const readings = look(site.controllers[0]).image;
  const healthy = plantOf(readings);
  const sources = healthy.sources.map((source) => ({ ...source, onLoad: false }));
  const plant = { ...healthy, sources, load: { ...healthy.load, live: false } };
  for (const at of [NOON + 1000, NOON + 2000, NOON + 3000])
    rig.events.emit('poll', { device, readings, plant, at, contact: { status: 'online', problem: null } }, []);
  expect(await list(siteId)).toMatchObject([{ point: cause.point, active }]);
});

test.each([
  [[0.3, 1, 2, 3, 4, 5, 6], 5],
  [[0.6, 1, 2, 3, 4, 5, 6], 6],
])('with polls at %j s, a lost utility is raised at %d s', async (times, raisedAt) => {
  const { site, siteId, devices } = await rig.addPlant([{ model: 'ats-245-dc' }]);
  setFault(site.plant, 'outage', true);
  site.advance(1000);
  for (const seconds of times) rig.emit(devices[0], look(site.controllers[0]).image, seconds);
  const lost = (await list(siteId)).find(({ point }) => point === 'derived.utilityLost');
  expect(Date.parse(lost.raisedAt)).toBe(NOON + raisedAt * 1000);
});

test('not in AUTO waits for its delay, which can be changed or switched off, and outlasts lost contact', async () => {
  const { site, run, siteId, devices } = await rig.addPlant([{ model: 'gcu-100' }]);
  const [device] = devices;
  await expect(configure(device, { loadDead: { enabled: true, delaySeconds: 1 } })).rejects.toMatchObject({
    field: 'loadDead',
  });
  await configure(device, { notInAuto: { enabled: true, delaySeconds: 100 } });
  await rig.restart();
  site.controllers[0].writeCoil(2, true);
  run(120, 10);
  const [alarm] = await list(siteId);
  expect(alarm).toMatchObject({ point: 'derived.notInAuto', active: true });
  expect(Date.parse(alarm.raisedAt) - NOON).toBeGreaterThanOrEqual(100_000);

  const image = look(site.controllers[0]).image;
  image.markStale();
  for (const seconds of [121, 122, 123]) rig.emit(device, image, seconds, { status: 'offline' });
  expect(await list(siteId)).toMatchObject([{ active: true }]);
  await configure(device, { notInAuto: { enabled: false, delaySeconds: 100 } });
  run(1);
  expect(await list(siteId)).toMatchObject([{ clearReason: 'reconfigured' }]);
});

test.each(['ats-245-dc', 'hgm8151'])('the wrong clock of %s is a notice that wakes nobody', async (model) => {
  const { run, siteId } = await rig.addPlant([{ model }], { utcOffsetMs: 3_600_000 });
  run(200, 30);
  expect(await list(siteId, { kind: 'notice' })).toMatchObject([{ point: 'derived.clockWrong', active: true }]);
  expect([await list(siteId), await rig.sent()]).toEqual([[], []]);
});

describe('junk', () => {
  async function pollWith(model, fills) {
    const { site, devices } = await rig.addPlant([{ model }]);
    const { image } = look(site.controllers[0]);
    const { profile } = image;
    for (const [seconds, fill] of fills.entries()) {
      for (const { table, first, last } of profile.readable) {
        const block = { table, address: first, count: last - first + 1 };
        const words = site.controllers[0].read(table, first, block.count);
        image.apply(block, fill === null ? words : words.map(() => fill));
      }
      rig.emit(devices[0], image, seconds);
    }
    return list(devices[0].siteId);
  }

  test.each(['ats-245-dc', 'gcu-3000', 'hat820', 'hgm8151'])(
    'of every bit set for one poll of %s is no alarm',
    async (model) => {
      expect(await pollWith(model, [null, 0xffff, null, 0, null, 0xffff, null])).toEqual([]);
    },
  );

  test('that stays is believed at the second poll', async () => {
    expect(await pollWith('gcu-3000', [null, 0xffff, 0xffff])).toContainEqual(
      expect.objectContaining({ severity: 'shutdown' }),
    );
  });
});

describe('a bus of three', () => {
  let units;
  beforeEach(async () => {
    units = [await rig.addDevice()];
    while (units.length < 3) units.push(await rig.addDevice('hgm8151', units[0]));
  });
  function run(from, to, dead) {
    for (let seconds = from; seconds < to; seconds += 5)
      units.forEach((unit, at) => (dead.includes(at) ? unit.miss(seconds) : unit.poll(seconds)));
  }

  test('that dies is one alarm, over a restart too, and a unit that stays dead then has its own', async () => {
    run(0, 10, [0]);
    run(10, 100, [0, 1, 2]);
    await rig.restart();
    run(100, 200, [0, 1, 2]);
    expect(await list(units[0].device.siteId)).toMatchObject([{ label: 'Link down: none of its 3 devices answers' }]);
    run(200, 215, [0, 1]);
    run(215, 260, [1]);
    expect(await sent()).toEqual(['+linkDown', '-linkDown', '+unreachable']);
    expect(await list(units[0].device.siteId, { state: 'active' })).toMatchObject([{ deviceId: units[1].device.id }]);
  });

  test('that returns just after the clock stepped back does not hide a unit that stays dead', async () => {
    run(3600, 3700, [0, 1, 2]);
    run(0, 100, [1]);
    expect(await sent()).toEqual(['+linkDown', '-linkDown', '+unreachable']);
  });

  test('that dies is told, though one of its units is out of service', async () => {
    await rig.api('POST /devices/{id}/out-of-service', { id: units[0].device.id, body: { reason: 'Repair' } });
    await rig.restart();
    run(0, 60, [0, 1, 2]);
    expect(await sent()).toEqual(['+linkDown']);
  });

  test('names another model at an address', async () => {
    for (const seconds of [0, 30]) units[0].miss(seconds, 'wrong_model');
    expect(await list(units[0].device.siteId)).toMatchObject([{ label: 'Another model answers at this address' }]);
  });
});
