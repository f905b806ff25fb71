import type { Device } from '@/lib/api/fleet';
import type { RuleInput, RulePatch, StoredRule } from '@/lib/api/rules';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Profile } from '@/lib/profiles/types';
import { checkRule } from '@/lib/rules/check';
import { MOST_RULES_A_DEVICE } from '@/lib/rules/kinds';
import { differences } from '../audit/differences';
import { type Actor, recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Prisma, Rule as RuleRow } from '../db/generated/client';
import { inOrder } from '../tasks/in-order';
import type { RuleWatcher } from './watcher';

export interface Editing {
  actor: Actor;
  device: Device;
  profile: Profile;
}

/** A row was validated on its way in. */
export const toRule = (row: RuleRow) => ({ ...row, changedAt: row.changedAt.toISOString() }) as StoredRule;

const bindingOf = (rule: RuleInput, profile: Profile) => ({
  model: profile.modelId,
  unit: checkRule(rule, profile).unit,
});

/** Each change is stored with its audit entry, and only then judged. */
export function createRuleStore({ db, events, now }: Context, watcher: RuleWatcher) {
  const byDevice = inOrder();

  async function change(
    verb: string,
    { actor, device }: Editing,
    details: object,
    write: (tx: Prisma.TransactionClient) => Promise<RuleRow>,
  ) {
    const { id: deviceId, siteId } = device;
    const rule = await db.$transaction(async (tx) => {
      const row = await write(tx);
      const subject = `${device.name}: ${row.name}`;
      await recordAudit(tx, actor, { action: `rule.${verb}`, subject, siteId, deviceId, details, at: new Date(now()) });
      return toRule(row);
    });
    events.emit('invalidated', { resource: 'rules', id: rule.id }, siteId);
    return rule;
  }

  async function requireRule({ device }: Editing, id: string) {
    const row = await db.rule.findUnique({ where: { id, deviceId: device.id } });
    if (!row) throw notFound('rule');
    return toRule(row);
  }

  return {
    create: (editing: Editing, input: RuleInput) =>
      byDevice(editing.device.id, async () => {
        const deviceId = editing.device.id;
        const fields = { ...input, ...bindingOf(input, editing.profile) };
        if ((await db.rule.count({ where: { deviceId } })) >= MOST_RULES_A_DEVICE) {
          const message = `A device can have ${MOST_RULES_A_DEVICE} rules. Delete one first.`;
          throw new GenDeckError('too_many_rules', message, { status: 409 });
        }
        const data = { ...fields, deviceId, changedAt: new Date(now()) };
        const rule = await change('create', editing, fields, (tx) => tx.rule.create({ data }));
        watcher.watch(rule);
        return rule;
      }),

    update: (editing: Editing, id: string, patch: RulePatch) =>
      byDevice(editing.device.id, async () => {
        const before = await requireRule(editing, id);
        const { point = before.point, value, ...rest } = patch;
        if (point !== before.point && value === undefined)
          throw new GenDeckError('invalid_input', 'value must be given with another point.', { field: 'value' });
        const touchesLimit = value !== undefined || 'comparison' in rest || 'deadband' in rest || 'during' in rest;
        const binding = touchesLimit ? bindingOf({ ...before, ...patch }, editing.profile) : {};
        // Only a limit that was given again is taken to be in the present unit.
        const fields = { ...patch, ...(value !== undefined && binding) };
        const changes = differences(before, fields);
        if (Object.keys(changes).length === 0) return before;

        const data = { ...fields, changedAt: new Date(now()) };
        const rule = await change('update', editing, changes, (tx) => tx.rule.update({ where: { id }, data }));
        watcher.withdraw(before, now());
        watcher.watch(rule);
        return rule;
      }),

    remove: (editing: Editing, id: string) =>
      byDevice(editing.device.id, async () => {
        const rule = await requireRule(editing, id);
        await change('delete', editing, rule, (tx) => tx.rule.delete({ where: { id } }));
        watcher.withdraw(rule, now());
      }),
  };
}

export type RuleStore = ReturnType<typeof createRuleStore>;
