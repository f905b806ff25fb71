import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { toAlarm } from '@/server/alarms/queries';
import type { Db } from '@/server/db/client';
import { createEventBus } from '@/server/events';
import { webhook } from '@/server/notify/channels/webhook';
import { Dispatcher } from '@/server/notify/dispatcher';
import { queueAlarms } from '@/server/notify/outbox';
import { createChannel } from '@/server/notify/store';
import { createVault } from '@/server/notify/vault';
import { startWebhookReceiver } from './webhook-receiver';

export const SECRET_KEY = 'a-key-for-tests-that-is-long-enough';

/** The outbox on a clock that moves only when told. Its `slack` posts a webhook's JSON, so that digests can be read. */
export function outboxOn(db: Db, startAt = Date.parse('2026-06-01T12:00:00Z')) {
  const clock = { at: startAt };
  const sender = {
    ...{ db, events: createEventBus(), log: pino({ level: 'error' }), now: () => clock.at },
    vault: createVault({ dataDir: '', secretKey: SECRET_KEY }),
    baseUrl: 'http://127.0.0.1',
    kinds: [webhook, { ...webhook, type: 'slack' as const }],
  };
  const queue = (event, alarms) =>
    db.$transaction((tx) =>
      queueAlarms(
        tx,
        alarms.map((alarm) => ({ event, alarm })),
        clock.at,
      ),
    );

  return {
    clock,
    sender,
    queue,

    async addChannel(fields = {}) {
      const receiver = await startWebhookReceiver();
      const { id } = await createChannel(sender, { type: 'webhook', name: 'Hook', url: receiver.url, ...fields }, {});
      return Object.assign(receiver, { id });
    },

    async raise(labels: string[], fields = {}) {
      const rows = await db.alarm.createManyAndReturn({
        data: labels.map((label) => ({
          ...{ id: randomUUID(), deviceId: randomUUID(), deviceName: 'Set', model: 'gcu-100', simulated: false },
          ...{ siteId: randomUUID(), siteName: 'Plant', timeZone: 'UTC', raisedAt: new Date(clock.at) },
          ...{ point: label, label, advice: '', severity: 'warning', ...fields },
        })),
      });
      const alarms = rows.map(toAlarm);
      await queue('alarm.raised', alarms);
      return alarms;
    },

    async clear(alarms) {
      const where = { id: { in: alarms.map(({ id }) => id) } };
      await db.alarm.updateMany({ where, data: { clearedAt: new Date(clock.at), clearReason: 'normal' } });
      await queue('alarm.cleared', alarms);
    },

    /** Moves the clock on, and sends what is due from a new dispatcher, as after a restart. */
    async pass(ms = 0) {
      clock.at += ms;
      const dispatcher = new Dispatcher(sender);
      await dispatcher.look();
      await dispatcher.settled();
    },
  };
}
