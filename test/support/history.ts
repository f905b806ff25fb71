// History alone on a database of each test's own, with the polls and the clock in the test's hands.
import { afterEach, beforeEach } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { startHistory } from '@/server/history';
import { createTestDatabase } from './database';
import { iso, NOON, startRecords } from './records';

export const DAY = 86_400;
export const secondsOf = (at) => (new Date(at).getTime() - NOON) / 1000;

export function useHistory() {
  let capability;
  const rig = {
    async addUnit(model?) {
      const unit = await rig.records.addDevice(model);
      unit.poll = (seconds, values = {}) => {
        const { readings, set } = unit.controller;
        set(values);
        rig.records.clock.seconds = seconds;
        const snapshot = { device: unit.device, contact: {}, readings, plant: plantOf(readings) };
        rig.records.events.emit('poll', { ...snapshot, at: NOON + seconds * 1000 }, readings.takeChanges());
      };
      /** A poll a second, both ends included. */
      unit.pollEach = (from, to, valuesAt = () => ({})) => {
        for (let seconds = from; seconds <= to; seconds++) unit.poll(seconds, valuesAt(seconds));
      };
      return unit;
    },
    drain: () => capability.drain(),
    /** What was written stays, and what was in memory is gone. */
    async crash() {
      await capability.drain();
      rig.records.events.removeAllListeners();
      capability.stop = async () => {};
      await rig.records.restart();
    },
    ask: (query, input?) =>
      rig.records.call('/devices/{id}/history', { params: { id: rig.unit.device.id }, query, ...input }),
    async samples(point, from, to, maxPoints = 5000) {
      await rig.drain();
      return (await rig.ask({ point: [point], from: iso(from), to: iso(to), maxPoints })).series[0].samples;
    },
    /** Each sample as `[seconds, min]`. */
    trend: async (...query) => (await rig.samples(...query)).map(({ at, min }) => [secondsOf(at), min]),
    /** The same, where the value differs from the one before. */
    steps: async (...query) => (await rig.trend(...query)).filter(([, min], at, all) => min !== all[at - 1]?.[1]),
    /** The rows of the SQL view, each as `[seconds, ...columns]`. */
    async view(level, point, columns = 'min', unit = rig.unit) {
      const rows = await rig.db.$queryRawUnsafe(
        `SELECT time, json_build_array(${columns}) AS cells FROM history
         WHERE device_id = $1::uuid AND level = $2 AND point = $3 ORDER BY time`,
        ...[unit.device.id, level, point],
      );
      return rows.map(({ time, cells }) => [secondsOf(time), ...cells]);
    },
  };

  let database;
  beforeEach(async () => {
    database = await createTestDatabase();
    rig.db = database.db;
    rig.records = await startRecords(async (context) => (capability = await startHistory(context)), database);
    rig.unit = await rig.addUnit();
  });
  afterEach(async () => {
    await rig.records.stop();
    await database.drop();
  });
  return rig;
}
