import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, obedientSwitch, startControlBench } from '../support/control';
import { smartGenUnit } from '../support/stand-in';

const OFF_COIL = { table: 'coil', address: 2, values: [0xff00] };
let bench;

beforeAll(async () => void (bench = await startControlBench()));
afterAll(() => bench.stop());

const addSwitch = (fields?) => bench.addDevice('ats-245-dc', obedientSwitch(), fields);

describe.concurrent('a mode change', () => {
  test('is written once, read back and recorded', async () => {
    const device = await addSwitch();
    const command = await device.run('mode.off');
    expect(command).toMatchObject({ status: 'confirmed', code: null, sentAt: expect.any(String) });
    expect(device.unit.writes).toEqual([OFF_COIL]);
    await eventually(async () => (await bench.ok('GET', `/devices/${device.id}`)).mode === 'off');
    expect((await bench.ok('GET', `/devices/${device.id}/commands`)).items).toEqual([command]);
  });

  test('needs no flag on a model that has none', async () => {
    const unit = smartGenUnit('hgm8151', { holding: { 0: 0x400 } });
    unit.onWrite = () => (unit.holding[0] = 0x200);
    const device = await bench.addDevice('hgm8151', unit);
    expect((await device.run('mode.auto')).status).toBe('confirmed');
    expect(unit.writes).toEqual([{ table: 'coil', address: 3, values: [0xff00] }]);
  });

  test.each([
    ['control_disabled', (device) => bench.ok('PATCH', `/devices/${device.id}`, { controlEnabled: false })],
    ['remote_disabled', ({ unit }) => (unit.discrete[0] = 0)],
    ['gate_unreadable', ({ unit }) => (unit.refuse = ({ code }) => (code === 2 ? 4 : undefined))],
    ['wrong_model', ({ unit }) => (unit.identity.productName = 'ATS-PLC')],
    ['offline', ({ standIn }) => standIn.close()],
  ])('is refused as %s, with nothing sent', async (code, change) => {
    const device = await addSwitch();
    await change(device);
    expect(await device.run('mode.off')).toMatchObject({ status: 'refused', code, sentAt: null });
    expect(device.unit.writes).toEqual([]);
  });

  test.each([undefined, '', 'Another device'])('is refused when confirmed with %j', async (confirm) => {
    const device = await addSwitch();
    expect(await device.run('mode.off', { confirm })).toMatchObject({ code: 'confirmation_required' });
    expect(device.unit.writes).toEqual([]);
  });

  test.each([
    [0x55, 'mode_change_failed'],
    [0x58, 'function_locked'],
    [0x03, 'write_failed'],
  ])('that meets exception %i is rejected as %s', async (exception, code) => {
    const device = await addSwitch();
    device.unit.refuse = (request) => (request.code === 5 ? exception : undefined);
    expect(await device.run('mode.off')).toMatchObject({ status: 'rejected', code });
    expect(device.unit.writes).toEqual([OFF_COIL]);
  });

  test('whose reply is lost is confirmed by reading, not by writing again', async () => {
    const device = await addSwitch();
    device.standIn.deliver = (reply, socket, request) => (request[7] === 5 ? socket.destroy() : socket.write(reply));
    expect((await device.run('mode.off')).status).toBe('confirmed');
    expect(device.unit.writes).toEqual([OFF_COIL]);
  });

  test('that is ignored stays unconfirmed, and keeps the device busy meanwhile', async () => {
    const device = await addSwitch();
    device.unit.onWrite = () => {};
    const first = await device.send('mode.off');
    expect(await device.send('mode.test')).toMatchObject({ status: 'refused', code: 'busy' });
    expect(await bench.outcome(first)).toMatchObject({ status: 'unconfirmed', code: 'no_effect' });
    expect(device.unit.writes).toEqual([OFF_COIL]);
  });

  test.each([
    ['removed', (path) => bench.ok('DELETE', path)],
    ['given another address', (path) => bench.ok('PATCH', path, { unitId: 2 })],
  ])('does not blame the controller when its device is %s before the result shows', async (_, change) => {
    const device = await addSwitch();
    device.unit.onWrite = () => {};
    const command = await device.send('mode.off');
    await eventually(() => device.unit.writes.length > 0);
    await change(`/devices/${device.id}`);
    const message = expect.stringMatching(/^The device was edited, removed/);
    expect(await bench.outcome(command)).toMatchObject({ status: 'unconfirmed', code: 'no_reply', message });
    expect(device.unit.writes).toEqual([OFF_COIL]);
  });

  test.each([0x05, 0x0b])('that meets exception %i may have been carried out, and is read back', async (exception) => {
    const device = await addSwitch();
    device.unit.refuse = ({ code, address }) => {
      if (code !== 5) return undefined;
      device.unit.onWrite({ table: 'coil', address, values: [0xff00] });
      return exception;
    };
    expect(await device.run('mode.off')).toMatchObject({ status: 'confirmed' });
    expect(device.unit.writes).toEqual([OFF_COIL]);
  });

  test('is one command however often its request is repeated', async () => {
    const device = await addSwitch();
    const headers = { 'idempotency-key': 'once' };
    const commands = await Promise.all([1, 2, 3, 4].map(() => device.send('mode.off', {}, headers)));
    await bench.outcome(commands[0]);
    commands.push(await device.send('mode.off', {}, headers));
    expect(new Set(commands.map(({ id }) => id)).size).toBe(1);
    expect(device.unit.writes).toEqual([OFF_COIL]);
    await expect(device.send('mode.auto', {}, headers)).rejects.toThrow(/409.*idempotency_key_reused/);
  });

  test('is for operators, not viewers', async () => {
    const device = await addSwitch();
    const request = ['POST', `/devices/${device.id}/commands`, { command: 'mode.off', confirm: device.name }];
    expect((await (await bench.signIn('viewer')).api(...request)).status).toBe(403);
    expect(device.unit.writes).toEqual([]);
    const operator = await bench.signIn('operator');
    const command = await bench.outcome(await operator.ok(...request));
    expect(command).toMatchObject({ status: 'confirmed', requestedBy: operator.user.name });
  });

  test('that the model lacks is bad input, naming those that it has', async () => {
    await expect((await addSwitch()).send('mode.manual')).rejects.toThrow(/400.*unknown_command.*mode\.auto/);
  });
});

test('a command cut short by a restart is closed and never sent again', async () => {
  const device = await addSwitch();
  device.unit.onWrite = () => {};
  const stopped = await device.send('mode.off');
  await eventually(() => device.unit.writes.length);
  // What a killed process leaves behind.
  const row = await bench.db.command.findUnique({ where: { id: stopped.id }, omit: { id: true, gateReadings: true } });
  const killed = await bench.db.command.create({ data: { ...row, deviceId: (await addSwitch()).id } });

  await bench.restart();
  await eventually(async () => (await bench.ok('GET', `/devices/${device.id}`)).status === 'online');
  for (const { id } of [stopped, killed]) {
    expect(await bench.ok('GET', `/commands/${id}`)).toMatchObject({ status: 'unconfirmed', code: 'interrupted' });
  }
  expect(device.unit.writes).toEqual([OFF_COIL]);
});
