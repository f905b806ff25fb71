import type { Device } from '@/lib/api/fleet';
import { alarmPointOf } from '@/lib/rules/kinds';
import type { AlarmRaiser } from '../alarms/types';
import type { Capability, Context } from '../context';
import type { Worker } from '../worker/types';
import { ruleRoutes } from './routes';
import { createRuleStore, toRule } from './store';
import { RuleWatcher } from './watcher';

/** Takes up the stored rules, and ends the alarms of those that were changed just before a crash. */
async function resume({ db, now }: Context, watcher: RuleWatcher, alarms: AlarmRaiser): Promise<void> {
  await db.$executeRaw`DELETE FROM rules WHERE device_id NOT IN (SELECT id FROM devices)`;
  const rows = await db.rule.findMany({ where: { enabled: true } });
  for (const row of rows) watcher.watch(toRule(row));

  const changedAt = new Map(rows.map((row) => [alarmPointOf(row.id), row.changedAt]));
  for (const { deviceId, point, raisedAt } of await db.alarm.findMany({ where: { origin: 'rule', clearedAt: null } })) {
    const since = changedAt.get(point);
    if (!since || since > raisedAt) alarms.clear(deviceId, point, now(), 'reconfigured');
  }
}

/** Keeps users' rules, and raises their alarms from the polls. */
export async function startRules(
  context: Context,
  alarms: AlarmRaiser,
  worker: Pick<Worker, 'snapshot'>,
): Promise<Capability> {
  const { db, events, log } = context;
  const watcher = new RuleWatcher(alarms);
  await resume(context, watcher, alarms);

  const onPoll = watcher.poll.bind(watcher);
  function onRemoved({ id: deviceId }: Device) {
    watcher.forget(deviceId);
    db.rule
      .deleteMany({ where: { deviceId } })
      .catch((err: unknown) => log.warn({ err, deviceId }, "A removed device's rules stay until the next start"));
  }
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: ruleRoutes(db, createRuleStore(context, watcher), worker),
    stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      return Promise.resolve();
    },
  };
}
