// Every command of every model, in drawn states and with drawn faults, over real sockets.
import fc from 'fast-check';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { commandsOf } from '@/lib/control/offers';
import { MODELS } from '@/lib/profiles';
import { keysOf } from '@/lib/readings/conditions';
import { encodePoint } from '@/lib/readings/encode';
import { DeviceImage } from '@/lib/readings/image';
import { plantOf } from '@/lib/readings/plant';
import { judge } from '@/server/control/admission';
import { sendOnce } from '@/server/control/send';
import { createEventBus } from '@/server/events';
import { startWorker } from '@/server/worker';
import { eventually, startControlBench } from '../support/control';
import { kutaiUnit, smartGenUnit, startStandIn } from '../support/stand-in';

const DRAWS_A_COMMAND = 4;
const RESTARTS = 3;
const isWrite = (code) => [5, 6, 16].includes(code);
const seldom = fc.nat(9).map((n) => n === 5);

const FAULTS = {
  none: () => {},
  lostReply: ({ standIn }) =>
    (standIn.deliver = (reply, socket, request) => isWrite(request[7]) || socket.write(reply)),
  droppedAtWrite: ({ standIn }) =>
    (standIn.deliver = (reply, socket, request) => (isWrite(request[7]) ? socket.destroy() : socket.write(reply))),
  droppedBefore: ({ standIn }) => standIn.dropConnections(),
  doubledReply: ({ standIn }) =>
    (standIn.deliver = (reply, socket, request) =>
      socket.write(isWrite(request[7]) ? Buffer.concat([reply, reply]) : reply)),
  busyException: ({ unit }) => (unit.refuse = ({ code }) => (isWrite(code) ? 6 : undefined)),
  gatewayException: ({ unit }) => (unit.refuse = ({ code }) => (isWrite(code) ? 0x0b : undefined)),
  unreadable: ({ unit }) => (unit.refuse = ({ code }) => (code <= 4 ? 4 : undefined)),
};

const scenario = fc.noBias(
  fc.record({
    fault: fc.constantFrom(...Object.keys(FAULTS)),
    ...{
      remoteOff: seldom,
      locked: seldom,
      password: seldom,
      lockedOut: seldom,
      unconfirmed: seldom,
      anyMode: fc.boolean(),
    },
    pick: fc.nat(1000),
  }),
);

function put({ unit, profile }, key, value) {
  const point = profile.points.find((candidate) => candidate.key === key);
  if (!point) return;
  const { table, address, bit } = point.source;
  const [word] = encodePoint(point, value(point));
  unit[table][address] = bit === undefined ? word : ((unit[table][address] ?? 0) & ~(1 << bit)) | (word << bit);
}

function imageOf({ unit, profile }) {
  const image = new DeviceImage(profile);
  for (const { table, first, last } of profile.readable) {
    const words = Array.from({ length: last - first + 1 }, (_, at) => unit[table][first + at] ?? 0);
    image.apply({ table, address: first, count: words.length }, words);
  }
  return image;
}

const guardOf = ({ spec, profile }) => (spec.write?.table === 'coil' ? undefined : profile.gate.registers);

/** Changes the panel after the last poll. */
function setPanel(device, { remoteOff, locked, password, anyMode, pick }) {
  const { gate, modes } = device.profile;
  put(device, gate.remoteEnabled, () => !remoteOff);
  put(device, gate.functionLock, () => locked);
  put(device, gate.registers?.password, () => password);
  const names = (!anyMode && (device.spec.needsMode ?? guardOf(device)?.needsMode)) || Object.keys(modes);
  const keys = [...new Set(Object.values(modes).flatMap(keysOf))];
  const showOnly = (chosen) => keys.forEach((key) => put(device, key, () => key === chosen));
  for (const chosen of [...keys, null]) {
    showOnly(chosen);
    if (plantOf(imageOf(device)).mode === names[pick % names.length]) break;
  }
  for (const key of device.spec.needs ? keysOf(device.spec.needs.when) : []) {
    if (!keys.includes(key))
      put(device, key, (point) => point.codes?.[pick % 2].value ?? (point.kind === 'bit' ? pick % 2 === 0 : 0));
  }
}

/** Worked out from the registers and the profile, without the gate's own code. */
function isOpen(device, { fault, lockedOut, unconfirmed }) {
  const { spec, profile } = device;
  const image = imageOf(device);
  const guard = guardOf(device);
  const flags = [
    [profile.gate.remoteEnabled, true],
    [profile.gate.functionLock, false],
    [guard?.password, false],
  ].filter(([key]) => key);
  const modeLists = [spec.needsMode, guard?.needsMode].filter(Boolean);
  return (
    !(lockedOut && !spec.urgent) &&
    !(unconfirmed && spec.hazards.length > 0) &&
    !(fault === 'unreadable' && (flags.length > 0 || modeLists.length > 0 || spec.needs)) &&
    flags.every(([key, wanted]) => image.reading(key).value === wanted) &&
    modeLists.every((modes) => modes.includes(plantOf(image).mode)) &&
    (!spec.needs || image.holds(spec.needs.when) === true)
  );
}

function valuesFor({ fields, settings }, pick) {
  const all =
    fields?.map(({ key, address, max, encoding }) => ({ key, address, value: max, encoding })) ??
    settings?.map(({ key, source, codes, setting, encoding }) => ({
      key,
      address: source.address,
      value: codes?.[0].value ?? setting.max,
      encoding,
    }));
  const chosen = all?.filter((_, at) => at === 0 || (at + pick) % 3 > 0);
  return {
    values: chosen && Object.fromEntries(chosen.map(({ key, value }) => [key, value])),
    addresses: chosen?.flatMap(({ address, encoding }) =>
      encoding?.endsWith('32') ? [address, address + 1] : [address],
    ),
  };
}

const unitOf = ({ vendor, name, id }) => (vendor === 'Kutai' ? kutaiUnit(name) : smartGenUnit(id));
const optionsOf = ({ options }) => (options.some(({ key }) => key === 'breakerKeys') ? { breakerKeys: 'toggles' } : {});

function heal({ unit, standIn }) {
  unit.refuse = () => undefined;
  standIn.deliver = (reply, socket) => socket.write(reply);
}

/** Judges what reached the controller. `refusal` is the code of a command that was refused. */
function expectSafe(device, drawn, refusal, seen) {
  const { spec, profile, unit } = device;
  const writes = unit.writes.splice(0);
  const story = `${profile.modelId} ${spec.name} ${JSON.stringify(drawn)}: ${refusal}`;
  const places = writes.flatMap(({ address, values }) => values.map((_, at) => address + at));
  const open = isOpen(device, drawn);
  if (!open || refusal) expect([Boolean(refusal), writes], story).toEqual([true, []]);
  // An open gate may be refused only for the link's sake.
  if (open && refusal && drawn.fault !== 'unreadable')
    expect(['offline', 'expired', 'gate_unreadable'], story).toContain(refusal);
  expect(places, story).toEqual([...new Set(places)]);
  const asked = spec.write ? [spec.write.address] : valuesFor(spec, drawn.pick).addresses;
  if (asked) expect(asked, story).toEqual(expect.arrayContaining(places));
  if (/Exception|lostReply|droppedAtWrite/.test(drawn.fault)) expect(writes.length, story).toBeLessThan(2);
  for (const { values } of writes)
    expect(values.length, story).toBeLessThanOrEqual(profile.gate.registers?.mostAWrite ?? 1);
  seen.written += Number(writes.length > 0);
  seen.closed += Number(!open);
  seen.all += 1;
}

test('no command of any model passes a closed gate or is written twice', { timeout: 180_000 }, async () => {
  const worker = startWorker({ events: createEventBus(), log: pino({ level: 'silent' }), now: Date.now });
  onTestFinished(() => worker.stop());
  const seen = { written: 0, closed: 0, all: 0 };
  const principal = { permissions: ['operate', 'administer'] };
  const idle = { worker, now: Date.now, stopping: new AbortController().signal, calledOff: () => false };

  await Promise.all(
    MODELS.map(async (model, seed) => {
      const [unit, options] = [unitOf(model), optionsOf(model)];
      const standIn = await startStandIn({ 1: unit });
      onTestFinished(() => standIn.close());
      const device = {
        id: model.id,
        name: model.name,
        model: model.id,
        options,
        link: standIn.link,
        unitId: 1,
        timeZone: 'UTC',
        controlEnabled: true,
        pollIntervalMs: 600_000,
        timeoutMs: 3000,
      };
      worker.watch(device);
      await eventually(() => worker.snapshot(device.id).contact.status === 'online');
      worker.watch({ ...device, timeoutMs: 250 });
      const snapshot = { ...worker.snapshot(device.id), contact: { status: 'online', problem: null } };
      const { profile } = snapshot.readings;
      const specs = commandsOf(profile);

      for (const [index, drawn] of fc.sample(scenario, { seed, numRuns: specs.length * DRAWS_A_COMMAND }).entries()) {
        const bench = { unit, standIn, profile, spec: specs[index % specs.length] };
        heal(bench);
        setPanel(bench, drawn);
        FAULTS[drawn.fault](bench);
        const { values } = valuesFor(bench.spec, drawn.pick);
        const verdict = judge(
          { command: bench.spec.name, values, confirm: drawn.unconfirmed ? 'no' : device.name, device, principal },
          snapshot,
          null,
        );
        // The lockout comes only after the request was let in.
        const lockouts = { of: () => (drawn.lockedOut ? { setBy: 'Operator', reason: 'Work' } : null) };
        const attempt = verdict.objection
          ? { sent: [], objection: verdict.objection }
          : await sendOnce({ ...verdict.command, ...idle, device, lockouts, acceptedAtMs: performance.now() });
        expectSafe(bench, drawn, attempt.sent.length === 0 && attempt.objection.code, seen);
      }
    }),
  );
  expect(Math.min(seen.written, seen.closed)).toBeGreaterThan(seen.all / 10);
});

test('repeats and restarts add no write, and every command reaches the audit log', { timeout: 180_000 }, async () => {
  const bench = await startControlBench();
  onTestFinished(() => bench.stop());
  const seen = { written: 0, closed: 0, all: 0 };
  const devices = await Promise.all(
    MODELS.map(async (model) => {
      const options = optionsOf(model);
      return {
        profile: model.profile({ options }),
        ...(await bench.addDevice(model.id, unitOf(model), { options, timeoutMs: 1000 })),
      };
    }),
  );

  for (let round = 0; round < RESTARTS; round++) {
    const draws = fc.sample(scenario, { seed: 20 + round, numRuns: devices.length });
    const requests = await Promise.all(
      devices.map(async (added, index) => {
        const drawn = draws[index];
        const specs = commandsOf(added.profile);
        const device = { ...added, spec: specs[drawn.pick % specs.length] };
        await eventually(async () => (await bench.ok('GET', `/devices/${device.id}`)).status === 'online');
        if (drawn.lockedOut) await bench.ok('PUT', `/devices/${device.id}/lockout`, { reason: 'Work' });
        setPanel(device, drawn);
        FAULTS[drawn.fault](device);
        const body = { values: valuesFor(device.spec, drawn.pick).values, ...(drawn.unconfirmed && { confirm: 'no' }) };
        const send = () => device.send(device.spec.name, body, { 'idempotency-key': `round ${round}` });
        return { device, drawn, send, answers: await Promise.all([send(), send()]) };
      }),
    );
    await eventually(async () => (await bench.db.command.count({ where: { status: 'pending', sentAt: null } })) === 0);
    devices.forEach(heal);
    await bench.restart();

    for (const { device, drawn, send, answers } of requests) {
      const { id, status, code } = await send();
      expect(answers).toMatchObject([{ id }, { id }]);
      expect(status).not.toBe('pending');
      expectSafe(device, drawn, status === 'refused' && code, seen);
      if (drawn.lockedOut) await bench.ok('DELETE', `/devices/${device.id}/lockout`);
    }
  }
  expect(devices.flatMap(({ unit }) => unit.writes)).toEqual([]);
  expect(Math.min(seen.written, seen.closed)).toBeGreaterThan(0);
  expect(await bench.db.auditEntry.count({ where: { action: 'command.finish' } })).toBe(seen.all);
});
