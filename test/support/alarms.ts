// Runs alarms on a real database and outbox, with polls and time in the test's hands.
import { randomUUID } from 'node:crypto';
import { plantOf } from '@/lib/readings/plant';
import { startAlarms } from '@/server/alarms';
import { toDevice } from '@/server/fleet/queries';
import { ADMIN, iso, NOON, startRecords } from './records';
import { look, simulatedSite } from './simulated-site';

export async function startAlarmRig(database) {
  const { db } = database;
  let capability;
  const rig = await startRecords(async (context) => (capability = await startAlarms(context)), database);
  const routing = { siteIds: null, severities: ['shutdown', 'trip', 'warning'] };
  const channels = { slack: randomUUID(), webhook: randomUUID() };
  for (const [type, id] of Object.entries(channels)) {
    await db.$executeRaw`
      INSERT INTO channels (id, type, name, enabled, routing, config, secrets)
      VALUES (${id}::uuid, ${type}, ${id}, true, ${JSON.stringify(routing)}::jsonb, '{}', '{}')`;
  }

  function emit(device, readings, seconds, contact = {}) {
    rig.clock.seconds = seconds;
    const snapshot = {
      ...{ device, readings, plant: plantOf(readings), at: NOON + seconds * 1000 },
      contact: { status: 'online', lastSeenAt: iso(seconds), problem: null, ...contact },
    };
    rig.events.emit('poll', snapshot, readings.takeChanges());
  }

  /** A device with the small controller. `beside` puts it on another's site and link. */
  async function addDevice(model = 'hgm8151', beside) {
    const unit = await rig.addDevice(model);
    if (beside) {
      const { siteId, link } = beside.device;
      const data = { siteId, link, name: randomUUID(), unitId: 2 + (await db.device.count({ where: { siteId } })) };
      unit.device = toDevice(await db.device.update({ where: { id: unit.device.id }, data, include: { site: true } }));
    }
    unit.poll = (seconds, values = {}, contact) => {
      unit.controller.set(values);
      emit(unit.device, unit.controller.readings, seconds, contact);
    };
    unit.miss = (seconds, code = 'no_answer') => {
      unit.controller.readings.markStale();
      unit.poll(seconds, {}, { status: 'offline', lastSeenAt: null, problem: { code, message: 'Check the link.' } });
    };
    return unit;
  }

  return {
    ...rig,
    addDevice,
    emit,
    raiser: () => capability,
    /** A simulated plant whose controllers `run` polls. */
    async addPlant(controllers, spec = {}) {
      const site = simulatedSite({ controllers, startMs: NOON, ...spec });
      const units = [];
      for (const { model } of controllers) units.push(await addDevice(model, units[0]));
      let now = 0;
      const run = (seconds, step = 1) => {
        for (const end = now + seconds; now < end; now += step) {
          site.controllers.forEach((controller, at) => emit(units[at].device, look(controller).image, now));
          site.advance(step * 1000);
        }
      };
      return { site, run, devices: units.map(({ device }) => device), siteId: units[0].device.siteId };
    },
    api(name, { id, query = {}, body = {}, principal = ADMIN } = {}) {
      const route = capability.routes.find(({ method, path }) => `${method} ${path}` === name);
      return route.handle({
        principal,
        params: { id },
        query: route.query?.parse(query),
        body: route.body?.parse(body),
      });
    },
    /** What the outbox holds, in order, once everything is written. */
    async sent(type = 'slack') {
      await rig.restart();
      const rows =
        await db.$queryRaw`SELECT content FROM deliveries WHERE channel_id = ${channels[type]}::uuid ORDER BY serial`;
      return rows.map(({ content }) => content);
    },
  };
}

export const signed = (events) =>
  events.map(({ event, alarm }) => `${event === 'alarm.raised' ? '+' : '-'}${alarm.point}`);
