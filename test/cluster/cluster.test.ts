// One story, told in order: two webs and two workers of the built product, and what befalls them.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { obedientSwitch } from '../support/control';
import { startStandIn } from '../support/stand-in';
import { callerOf, cookieOf } from '../support/test-server';
import { startWebhookReceiver } from '../support/webhook-receiver';
import { ADMIN, eventually, processesOn } from './processes';
import { hasServices, startServices } from './services';

describe.runIf(hasServices)('two webs and two workers', () => {
  let services, processes, one, two, north, south;
  const workers = {};
  const standIns = [];

  const startWorker = async (name) =>
    (workers[name] = await processes.start(['--role', 'worker', '--worker-name', name]));
  const placeOf = async ({ link }) =>
    (await two.ok('GET', '/workers')).links.find(
      (each) => each.link.port === link.port && each.link.path === link.path,
    );
  const ownerOf = async (device) => (await placeOf(device)).worker;
  const stateOf = (web, { id }) => web.ok('GET', `/devices/${id}`);
  const isOnline = (device) =>
    eventually(async () => {
      for (const web of [one, two]) expect((await stateOf(web, device)).status).toBe('online');
    });
  const isSpread = () =>
    eventually(async () => {
      expect([await ownerOf(north), await ownerOf(south)].sort()).toEqual(['a', 'b']);
      // Through each web, since one can hear of polls before it can send to Redis again.
      for (const web of [one, two])
        for (const { id } of [north, south])
          expect((await web.ok('GET', `/devices/${id}/diagnostics`)).units[0].status).toBe('online');
      await Promise.all([north, south].map(isOnline));
    });
  const send = (web, { id, name }, command, headers?) =>
    web.api('POST', `/devices/${id}/commands`, { command, confirm: name }, headers);
  const outcomeOf = ({ body }) =>
    eventually(async () => {
      const command = await one.ok('GET', `/commands/${body.id}`);
      expect(command.status).not.toBe('pending');
      return command;
    });
  const ruleAlarmsOf = async ({ id }) =>
    (await two.ok('GET', `/alarms?deviceId=${id}`)).items.filter(({ origin }) => origin === 'rule');

  async function addSwitch(name, { siteId, timeoutMs = 10_000 } = {}) {
    siteId ??= (await one.ok('POST', '/sites', { name, timeZone: 'UTC' })).id;
    const unit = obedientSwitch();
    const standIn = await startStandIn({ 1: unit });
    standIns.push(standIn);
    const fields = { model: 'ats-245-dc', controlEnabled: true, pollIntervalMs: 500, timeoutMs };
    return { ...(await one.ok('POST', '/devices', { siteId, name, link: standIn.link, ...fields })), unit, standIn };
  }

  /** An alarm that stands for as long as the switch stays as it is. */
  async function addBrokenRule(device) {
    const { key, value } = (await stateOf(one, device)).points.find(
      ({ kind, value }) => kind === 'number' && value !== null,
    );
    const rule = { name: 'Too high', point: key, comparison: 'above', value: value - 1, delaySeconds: 0 };
    return one.ok('POST', `/devices/${device.id}/rules`, rule);
  }

  beforeAll(async () => {
    services = await startServices();
    processes = processesOn(services.env);
    const startWeb = () => processes.start(['--role', 'web']);
    [one, two] = await Promise.all([startWeb(), startWeb(), startWorker('a'), startWorker('b')]);
    // A takeover must outlast North's timeout, or it would leave no gap.
    [north, south] = [await addSwitch('North', { timeoutMs: 4000 }), await addSwitch('South')];
    await isSpread();
  });

  afterAll(async () => {
    await processes?.stop();
    await Promise.all([services?.stop(), ...standIns.map((standIn) => standIn.close())]);
  });

  test('a command through both webs at once is written once, and lockouts and the switch hold at the writer', async () => {
    const watcher = two.watch([north.id]);
    await eventually(() => expect(watcher.of('device.updated')).not.toEqual([]));
    const answers = await Promise.all(
      [one, two].map((web) => send(web, north, 'mode.off', { 'idempotency-key': 'k' })),
    );
    expect(answers[0].body.id).toBe(answers[1].body.id);
    expect(await outcomeOf(answers[0])).toMatchObject({ status: 'confirmed' });
    await eventually(() => expect(watcher.of('device.updated').at(-1).plant.mode).toBe('off'));
    await eventually(() => expect(watcher.of('command.changed').at(-1).status).toBe('confirmed'));
    expect(new Set(watcher.of('device.updated').map(({ id }) => id))).toEqual(new Set([north.id]));

    await one.ok('PUT', `/devices/${north.id}/lockout`, { reason: 'Service' });
    expect((await two.ok('GET', `/devices/${north.id}/lockout`)).lockout.reason).toBe('Service');
    expect(await outcomeOf(await send(two, north, 'mode.auto'))).toMatchObject({ code: 'locked_out' });
    await two.ok('DELETE', `/devices/${north.id}/lockout`);
    await one.ok('PATCH', `/devices/${north.id}`, { controlEnabled: false });
    expect(await outcomeOf(await send(two, north, 'mode.auto'))).toMatchObject({ code: 'control_disabled' });
    await one.ok('PATCH', `/devices/${north.id}`, { controlEnabled: true });
    expect(await outcomeOf(await send(two, north, 'mode.auto'))).toMatchObject({ status: 'confirmed' });
    expect(north.unit.writes.splice(0)).toHaveLength(2);
  });

  test('connection tests, probes, reports, readiness and rules work from either web', async () => {
    const { link } = south;
    expect(await two.ok('POST', '/connection-tests', { model: 'ats-245-dc', link })).toMatchObject({
      problem: null,
      state: { mode: 'auto' },
    });
    const probe = await one.ok('POST', '/probes', { link });
    await eventually(async () => expect((await two.ok('GET', `/probes/${probe.id}`)).found).toHaveLength(1));
    expect((await two.api('GET', `/probes/${south.id}`)).status).toBe(404);
    expect((await two.ok('GET', `/devices/${south.id}/diagnostics/report`)).link.port).toBe(link.port);
    expect((await two.ok('GET', '/readiness')).items).toHaveLength(2);

    const rule = await addBrokenRule(south);
    await eventually(async () => expect(await ruleAlarmsOf(south)).toMatchObject([{ clearedAt: null }]));
    await two.ok('DELETE', `/devices/${south.id}/rules/${rule.id}`);
    await eventually(async () => expect(await ruleAlarmsOf(south)).toMatchObject([{ clearReason: 'reconfigured' }]));
  });

  test('a token that is revoked on one web loses its socket on the other', async () => {
    // A session, too, holds on any web.
    const cookie = cookieOf(await callerOf(two.origin).api('POST', '/session', ADMIN));
    const owner = callerOf(one.origin, { cookie });
    const { id, token } = await owner.ok('POST', '/tokens', { name: 'Script', permissions: ['view'] });
    const { socket } = two.watch([], token);
    await eventually(() => expect(socket.connected).toBe(true));
    await owner.ok('DELETE', `/tokens/${id}`);
    // Sooner than the periodic check would.
    await expect.poll(() => socket.connected, { timeout: 15_000 }).toBe(false);
  });

  test('a killed worker’s values go stale, another takes over in 15 s, history has a gap, and its alarm is sent once', async () => {
    const receiver = await startWebhookReceiver();
    const channel = await one.ok('POST', '/channels', { type: 'webhook', name: 'Hook', url: receiver.url });
    const told = () =>
      receiver.requests.filter(({ body }) => body.alarm?.label === 'Too high').map(({ body }) => body.event);
    const rule = await addBrokenRule(north);
    await eventually(() => expect(told()).toEqual(['alarm.raised']));
    const victim = await ownerOf(north);
    const watcher = one.watch([north.id]);
    await eventually(() => expect(watcher.of('device.updated').at(-1)?.contact.status).toBe('online'));

    const query = new URLSearchParams({ point: rule.point, from: new Date(Date.now() - 60_000).toISOString() });
    const samples = async () => (await two.ok('GET', `/devices/${north.id}/history?${query}`)).series[0].samples;
    await eventually(async () => expect(await samples()).not.toEqual([]));

    workers[victim].child.kill('SIGKILL');
    const killedAt = Date.now();
    await eventually(() => expect(watcher.of('device.updated').at(-1).contact.status).toBe('connecting'));
    const pushed = watcher
      .of('device.updated')
      .flatMap(({ points }) => points.map(([key, , quality]) => [key, quality]));
    const qualities = [...new Map(pushed).values()];
    expect([qualities.includes('stale'), qualities.includes('good')]).toEqual([true, false]);
    // Each web notices the silence on a timer of its own.
    await eventually(async () => {
      const { points, mode } = await stateOf(two, north);
      expect([mode, points.some(({ quality }) => quality === 'good')]).toEqual(['unknown', false]);
    });
    await isOnline(north);
    expect(Date.now() - killedAt).toBeLessThan(15_000);
    expect(await ownerOf(north)).not.toBe(victim);
    await eventually(async () => {
      const all = await samples();
      const [gap, resumed] = all.slice(all.findLastIndex(({ avg }) => avg === null));
      expect([gap.avg, resumed.avg]).toEqual([null, expect.any(Number)]);
      expect([gap, resumed].map(({ at }) => Math.sign(Date.parse(at) - killedAt - 7000))).toEqual([-1, 1]);
    });

    // Only a worker that took the alarm up can end it.
    await two.ok('DELETE', `/devices/${north.id}/rules/${rule.id}`);
    await eventually(async () => expect(await ruleAlarmsOf(north)).toMatchObject([{ clearReason: 'reconfigured' }]));
    expect(told().filter((event) => event === 'alarm.raised')).toHaveLength(1);
    await one.ok('DELETE', `/channels/${channel.id}`);

    await startWorker(victim);
    await isSpread();
  });

  test('a worker that is paused past its lease with a command in hand never writes it', async () => {
    const victim = await ownerOf(south);
    const { child, output } = workers[victim];
    // Polls only on request from now on, so that the next read of the gate is the command's.
    await one.ok('PATCH', `/devices/${south.id}`, { pollIntervalMs: 600_000 });
    await one.ok('GET', `/devices/${south.id}/diagnostics`);
    let hasProved = false;
    south.unit.refuse = ({ code }) => {
      if (hasProved) {
        south.unit.refuse = () => undefined;
        child.kill('SIGSTOP');
      }
      hasProved = code === 17;
    };
    const held = await send(two, south, 'mode.off');
    expect(held.body.status).toBe('pending');

    expect(await outcomeOf(held)).toMatchObject({ status: 'unconfirmed', code: 'interrupted' });
    await isOnline(south);
    expect(await ownerOf(south)).not.toBe(victim);
    const next = await send(one, south, 'mode.test');
    child.kill('SIGCONT');
    expect(await outcomeOf(next)).toMatchObject({ status: 'confirmed' });

    await eventually(() => expect(output.stdout).toMatch(/lease was revoked[^]*Holding a lease/));
    await isSpread();
    expect(south.unit.writes).toHaveLength(1);
    await eventually(async () => expect((await stateOf(one, south)).mode).toBe('test'));
    expect(await outcomeOf(held)).toMatchObject({ status: 'unconfirmed', sentAt: null });
    await one.ok('PATCH', `/devices/${south.id}`, { pollIntervalMs: 500 });
  });

  test('a pin moves a whole site, a second pin must agree, and a serial link waits for one', async () => {
    const sibling = await addSwitch('North 2', { siteId: north.siteId });
    await isOnline(sibling);
    const [from, to] = (await ownerOf(north)) === 'a' ? ['a', 'b'] : ['b', 'a'];
    await one.ok('PUT', '/link-pins', { link: north.link, worker: to });
    await eventually(async () => expect([await ownerOf(north), await ownerOf(sibling)]).toEqual([to, to]));
    const conflict = await two.api('PUT', '/link-pins', { link: sibling.link, worker: from });
    expect([conflict.status, conflict.body.error.code]).toEqual([409, 'pin_conflict']);

    const link = { type: 'serial', path: '/nonexistent/gendeck-test-port' };
    const serial = await one.ok('POST', '/devices', {
      siteId: north.siteId,
      name: 'Serial',
      model: 'ats-245-dc',
      link,
    });
    expect(await placeOf(serial)).toMatchObject({ worker: null, obstacle: 'needs_pin' });
    expect((await two.api('POST', '/probes', { link })).body.error.code).toBe('needs_pin');
    await one.ok('PUT', '/link-pins', { link, worker: to });
    await eventually(async () => expect((await stateOf(two, serial)).problem?.message).toContain(link.path));

    for (const { id } of [serial, sibling]) await two.ok('DELETE', `/devices/${id}`);
    await one.ok('PUT', '/link-pins', { link: north.link, worker: null });
    await isSpread();
  });

  test('while Redis is away polling goes on, values go stale and commands are refused, and then all is back', async () => {
    const watcher = two.watch([north.id]);
    await services.redis.stop();
    await eventually(async () => expect((await stateOf(two, north)).status).toBe('connecting'));
    const refusal = await send(two, north, 'mode.off');
    expect([refusal.status, refusal.body.error.code]).toEqual([503, 'no_worker']);
    await addBrokenRule(north);
    await eventually(async () => expect((await ruleAlarmsOf(north)).map(({ clearedAt }) => clearedAt)).toContain(null));

    await services.redis.start();
    await isSpread();
    expect(await outcomeOf(await send(two, north, 'mode.off'))).toMatchObject({ status: 'confirmed' });
    await eventually(() => expect(watcher.of('device.updated').at(-1).plant.mode).toBe('off'));
    expect(north.unit.writes).toHaveLength(1);
  });

  test('a process without a role is refused, and a worker that stops hands over without waiting for its lease', async () => {
    const refused = await processes.run().ended;
    expect(refused.code).toBe(1);
    expect(refused.stderr).toMatch(/^gendeck: Another GenDeck is running on this database\..*\n$/);

    workers.a.child.kill('SIGTERM');
    expect((await workers.a.ended).code).toBe(0);
    // Its lease would have had eight seconds or more left.
    await expect.poll(() => Promise.all([north, south].map(ownerOf)), { timeout: 6000 }).toEqual(['b', 'b']);
  });
});
