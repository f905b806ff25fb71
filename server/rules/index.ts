import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import type { StoredRule } from '@/lib/api/rules';
import { alarmPointOf } from '@/lib/rules/kinds';
import type { AlarmRaiser } from '../alarms/types';
import type { Capability, Context, Custody } from '../context';
import type { Worker } from '../worker/types';
import { ruleRoutes } from './routes';
import { createRuleStore, toRule } from './store';
import { RuleWatcher } from './watcher';

/** Takes up the stored rules, and ends the alarms of those that were changed just before a crash. */
async function resume({ db, now }: Context, watcher: RuleWatcher, alarms: AlarmRaiser, deviceIds?: string[]) {
  const deviceId = deviceIds && { in: deviceIds };
  await db.$executeRaw`DELETE FROM rules WHERE device_id NOT IN (SELECT id FROM devices)`;
  const rows = await db.rule.findMany({ where: { deviceId, enabled: true } });
  const rules = rows.map(toRule);
  for (const rule of rules) watcher.watch(rule);

  const changedAt = new Map(rows.map((row) => [alarmPointOf(row.id), row.changedAt]));
  for (const alarm of await db.alarm.findMany({ where: { deviceId, origin: 'rule', clearedAt: null } })) {
    const since = changedAt.get(alarm.point);
    if (!since || since > alarm.raisedAt) alarms.clear(alarm.deviceId, alarm.point, now(), 'reconfigured');
  }
  return rules;
}

/** On a worker among several, rules are edited elsewhere, and the edits are found by comparing. */
function custodyOf(context: Context, watcher: RuleWatcher, alarms: AlarmRaiser): Custody {
  const watched = new Map<string, StoredRule>();
  return {
    async take({ deviceIds }) {
      for (const rule of await resume(context, watcher, alarms, deviceIds)) watched.set(rule.id, rule);
    },
    async reload(deviceIds) {
      const rows = await context.db.rule.findMany({ where: { deviceId: { in: deviceIds }, enabled: true } });
      const stored = new Map(rows.map((row) => [row.id, toRule(row)]));
      for (const [id, rule] of watched) {
        if (isDeepStrictEqual(stored.get(id), rule)) continue;
        watched.delete(id);
        watcher.withdraw(rule, context.now());
      }
      for (const [id, rule] of stored) {
        if (watched.has(id)) continue;
        watched.set(id, rule);
        watcher.watch(rule);
      }
    },
    release({ deviceIds }) {
      const leaving = new Set(deviceIds);
      for (const id of leaving) watcher.forget(id);
      for (const { id, deviceId } of watched.values()) if (leaving.has(deviceId)) watched.delete(id);
    },
  };
}

/** Keeps users' rules, and raises their alarms from the polls. */
export async function startRules(
  context: Context,
  alarms: AlarmRaiser,
  worker: Pick<Worker, 'snapshot'>,
): Promise<Capability> {
  const { db, events, log } = context;
  const watcher = new RuleWatcher(alarms);
  if (!context.cluster) await resume(context, watcher, alarms);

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
    custody: custodyOf(context, watcher, alarms),
    stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      return Promise.resolve();
    },
  };
}
