// Runs history or alarms alone on a real database, with the polls and the clock in the test's hands.
import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { inject, vi } from 'vitest';
import { withConnection } from '@/server/db/connection';
import { createEventBus } from '@/server/events';
import { toDevice } from '@/server/fleet/queries';
import { smallController } from './small-controller';

export const NOON = Date.parse('2027-03-10T12:00:00Z');
export const ADMIN = { userId: 'admin', name: 'Admin', siteIds: null };
export const iso = (seconds) => new Date(NOON + seconds * 1000).toISOString();
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

export async function startRecords(start, { db, url }) {
  const logged = [];
  const clock = { seconds: 0 };
  const events = createEventBus();
  const now = () => NOON + clock.seconds * 1000;
  const context = { db, events, now, log: pino({}, { write: (line) => logged.push(JSON.parse(line)) }) };
  let capability = await start(context);

  const name = new URL(url).pathname.slice(1);
  const onServer = (sql) => withConnection(inject('postgresUrl'), (client) => client.query(sql));

  return {
    clock,
    events,
    logged,
    stop: () => capability.stop(),
    /** Also the quick way to have everything written. */
    async restart(meanwhile = async () => {}) {
      await capability.stop();
      await meanwhile();
      capability = await start(context);
    },
    call(path, { query, ...input }) {
      const route = capability.routes.find((route) => route.path === path);
      return route.handle({ principal: ADMIN, query: route.query?.parse(query), ...input });
    },
    async addDevice(model = 'hgm8151') {
      const link = { type: 'tcp', host: '127.0.0.1', port: 1 + (await db.device.count()) };
      const site = { create: { name: randomUUID(), timeZone: 'UTC' } };
      const data = { name: 'Generator', model, link, unitId: 1, pollIntervalMs: 1000, timeoutMs: 1500, site };
      const unit = {
        device: toDevice(await db.device.create({ data, include: { site: true } })),
        controller: smallController(),
        poll(seconds, values = {}) {
          const { readings, set } = unit.controller;
          set(values);
          clock.seconds = seconds;
          events.emit('poll', { device: unit.device, readings, at: now() }, readings.takeChanges());
        },
      };
      return unit;
    },
    /** Cuts every connection and refuses new ones, during `work`, which can wait for a write to fail. */
    async withDatabaseAway(work) {
      await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
      await onServer(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`);
      try {
        await work(() => eventually(() => logged.find(({ msg }) => msg.startsWith('Cannot store')).err));
      } finally {
        await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
      }
    },
  };
}
