import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, obedientSwitch, startControlBench } from '../support/control';
import { smartGenUnit } from '../support/stand-in';

const [RETURN_DELAY, START_DELAY, UTILITY_HIGH, MODULE_ADDRESS] = [3, 5, 8, 33];
let bench;

beforeAll(async () => void (bench = await startControlBench()));
afterAll(() => bench.stop());

async function addSwitch(holding = {}, { deviceNumber = 0x18, ...fields } = {}) {
  const unit = obedientSwitch().set({ holding: { [START_DELAY]: 5, [UTILITY_HIGH]: 25, ...holding } });
  unit.identity.deviceNumber = deviceNumber;
  const changeMode = unit.onWrite;
  unit.onWrite = (write) =>
    write.table === 'coil'
      ? changeMode(write)
      : write.values.forEach((word, at) => (unit.holding[write.address + at] = word));
  const device = await bench.addDevice('ats-245-dc', unit, fields);
  return { ...device, path: `/devices/${device.id}/settings` };
}

const snapshotsOf = ({ id }, count) =>
  eventually(async () => {
    const { items } = await bench.ok('GET', `/settings-snapshots?deviceId=${id}`);
    return items.length >= count && items;
  });

const byKey = (items) => Object.fromEntries(items.map((item) => [item.key, item]));

describe.concurrent('settings', () => {
  test('are described as the variant has them, without the clock and the mode', async () => {
    const device = await addSwitch({ [RETURN_DELAY]: 3 }, { deviceNumber: 0x36 });
    const settings = byKey((await bench.ok('GET', device.path)).items);
    expect(settings['settings.returnDelay']).toMatchObject({ value: 3, unit: 'min', quality: 'good' });
    expect(settings['settings.utility.overVoltage']).toMatchObject({
      value: 250,
      min: 110,
      max: 530,
      step: 10,
      default: 250,
    });
    expect(settings['settings.remoteControl']).toMatchObject({ text: 'Enabled', writable: false });
    expect(Object.keys(settings).filter((key) => /^(clock|mode)\./.test(key))).toEqual([]);
  });

  test('are none on a model that shows none', async () => {
    const { id } = await bench.addDevice('hgm8151', smartGenUnit('hgm8151'));
    expect((await bench.ok('GET', `/devices/${id}/settings`)).items).toEqual([]);
    expect((await bench.api('GET', `/devices/${id}/settings/export`)).body.error.code).toBe('no_settings');
  });

  test('are restored from an export through the gate, and each change has its origin', async () => {
    const file = await bench.ok('GET', `${(await addSwitch({ [START_DELAY]: 9, [MODULE_ADDRESS]: 7 })).path}/export`);
    const device = await addSwitch();
    const { values, leftOut } = await bench.ok('POST', `${device.path}/restore-plan`, { file });
    expect(values).toEqual({ 'settings.startDelay': 9 });
    expect(leftOut).toMatchObject([{ key: 'settings.moduleAddress', reason: 'readOnly' }]);
    expect(device.unit.writes).toEqual([]);

    await device.run('mode.off');
    device.unit.holding[UTILITY_HIGH] = 26;
    const command = await device.run('settings.write', { values });
    expect(command.status).toBe('confirmed');
    const changes = await eventually(async () => {
      const all = (await snapshotsOf(device, 2)).flatMap((snapshot) => snapshot.changes);
      return all.length >= 2 && all;
    });
    expect(byKey(changes)).toMatchObject({
      'settings.startDelay': {
        from: { value: 5 },
        to: { value: 9 },
        commandId: command.id,
        requestedBy: command.requestedBy,
      },
      'settings.utility.overVoltage': { to: { value: 260, unit: 'V' }, origin: 'panel', requestedBy: null },
    });

    const list = `/settings-snapshots?deviceId=${device.id}&limit=1`;
    const { nextCursor } = await bench.ok('GET', list);
    expect((await bench.ok('GET', `${list}&cursor=${nextCursor}`)).items).toEqual([(await snapshotsOf(device, 2))[1]]);
  });

  test('of a deleted device can be restored, but never into another unit', async () => {
    const gone = await addSwitch({ [RETURN_DELAY]: 10, [START_DELAY]: 7 }, { deviceNumber: 0x36 });
    const [{ id: snapshotId }] = await snapshotsOf(gone, 1);
    await bench.ok('DELETE', `/devices/${gone.id}`);
    const device = await addSwitch({ [RETURN_DELAY]: 10 });
    const plan = await bench.ok('POST', `${device.path}/restore-plan`, { snapshotId });
    expect(plan.values).toEqual({ 'settings.startDelay': 7 });
    expect(plan.leftOut).toMatchObject([
      { reason: 'otherUnit', message: expect.stringMatching(/in min, but .* in s\./) },
    ]);
  });

  test('in a file are judged one by one, and a wrong file is named as such', async () => {
    const device = await addSwitch();
    const file = await bench.ok('GET', `${device.path}/export`);
    const plan = (changed) => bench.api('POST', `${device.path}/restore-plan`, { file: changed });
    const settings = [
      { key: 'settings.utility.overVoltage', value: 255, unit: 'V' },
      { key: 'settings.startDelay', value: 9, unit: 's', quality: 'stale' },
      { key: 'clock.hour', value: 3, unit: null },
      { key: 'mode.register', value: 'test', unit: null },
    ];
    const { values, leftOut } = (await plan({ ...file, settings })).body;
    expect(values).toEqual({});
    expect(settings.map(({ key }) => byKey(leftOut)[key].reason)).toEqual([
      'notAllowed',
      'notRead',
      'clock',
      'unknown',
    ]);

    for (const [wrong, words] of [
      [{ ...file, model: 'ats-plc' }, /ATS-PLC.*ATS-245-DC/],
      [{ ...file, version: 2 }, /only version 1/],
      [{ ...file, settings: [settings[0], settings[0]] }, /twice/],
      [{ name: 'a package' }, /not a GenDeck settings export/],
      [null, /not a GenDeck settings export/],
      [undefined, /either snapshotId or file/],
    ]) {
      expect(await plan(wrong)).toMatchObject({
        status: 400,
        body: { error: { message: expect.stringMatching(words) } },
      });
    }
  });

  test('in a spreadsheet keep a name as text', async () => {
    const device = await addSwitch({}, { name: '=1+1, "Süd"' });
    const { data } = Papa.parse(await bench.ok('GET', `${device.path}/export?format=csv`), { header: true });
    expect(byKey(data)['settings.startDelay']).toMatchObject({ device: `'=1+1, "Süd"`, value: '5', unit: 's' });
  });

  test('are compared, but a silent device is neither the same nor exported', async () => {
    const [left, right] = [await addSwitch(), await addSwitch({ [START_DELAY]: 6 }, { pollIntervalMs: 200 })];
    const compare = async ({ id }) => (await bench.ok('GET', `/settings-comparison?left=${left.id}&right=${id}`)).rows;
    const [snapshot] = await snapshotsOf(right, 1);
    for (const other of [right, snapshot]) {
      expect((await compare(other)).filter(({ verdict }) => verdict !== 'same')).toMatchObject([
        { key: 'settings.startDelay', left: { value: 5 }, right: { value: 6 }, verdict: 'different' },
      ]);
    }
    await right.standIn.close();
    await eventually(async () => (await compare(right)).every(({ verdict }) => verdict === 'unknown'));
    expect((await bench.api('GET', `${right.path}/export`)).body.error.code).toBe('settings_unread');
  });

  test('stay within the caller’s sites', async () => {
    const site = await bench.ok('POST', '/sites', { name: 'Annex', timeZone: 'UTC' });
    const [own, foreign] = [await addSwitch({}, { siteId: site.id }), await addSwitch()];
    const [[ownSnapshot], [snapshot]] = [await snapshotsOf(own, 1), await snapshotsOf(foreign, 1)];
    const user = await bench.signIn('operator', { siteIds: [site.id] });
    expect((await user.ok('GET', '/settings-snapshots')).items).toEqual([ownSnapshot]);
    for (const call of [
      ['GET', foreign.path],
      ['GET', `${foreign.path}/export`],
      ['GET', `/settings-snapshots/${snapshot.id}`],
      ['GET', `/settings-snapshots/${snapshot.id}/export`],
      ['GET', `/settings-comparison?left=${own.id}&right=${foreign.id}`],
      ['GET', `/settings-comparison?left=${snapshot.id}&right=${own.id}`],
      ['POST', `${own.path}/restore-plan`, { snapshotId: snapshot.id }],
    ]) {
      expect((await user.api(...call)).status, call[1]).toBe(404);
    }
  });
});
