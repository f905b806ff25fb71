import { idParams, listOf } from '@/lib/api/common';
import { ruleInputSchema, ruleParams, rulePatchSchema, ruleSchema, type StoredRule } from '@/lib/api/rules';
import { notFound } from '@/lib/errors';
import { isOutdated } from '@/lib/rules/judge';
import { MOST_RULES_A_DEVICE } from '@/lib/rules/kinds';
import { presetsOf } from '@/lib/rules/presets';
import type { Principal } from '../auth/principal';
import type { Db } from '../db/client';
import { requireDevice } from '../fleet/queries';
import { type Route, route } from '../http/route';
import type { Worker } from '../worker/types';
import { type Editing, type RuleStore, toRule } from './store';

const shown = (rule: StoredRule, { profile }: Editing) => ({ ...rule, outdated: isOutdated(rule, profile) });

export function ruleRoutes(db: Db, store: RuleStore, worker: Pick<Worker, 'snapshot'>): Route[] {
  async function open(actor: Principal, deviceId: string): Promise<Editing> {
    const device = await requireDevice(db, actor, deviceId);
    const profile = worker.snapshot(device.id)?.readings.profile;
    if (!profile) throw notFound('device');
    return { actor, device, profile };
  }

  return [
    route(
      {
        method: 'GET',
        path: '/devices/{id}/rules',
        summary: "List a device's rules",
        permission: 'view',
        params: idParams,
        response: listOf(ruleSchema),
      },
      async ({ principal, params }) => {
        const editing = await open(principal, params.id);
        const rows = await db.rule.findMany({ where: { deviceId: params.id }, orderBy: { id: 'asc' } });
        return { items: rows.map((row) => shown(toRule(row), editing)), nextCursor: null };
      },
    ),
    route(
      {
        method: 'GET',
        path: '/devices/{id}/rule-presets',
        summary: 'List ready-made rules that fit a device, each a body for adding it',
        permission: 'view',
        params: idParams,
        response: listOf(ruleInputSchema),
      },
      async ({ principal, params }) => ({
        items: presetsOf((await open(principal, params.id)).profile),
        nextCursor: null,
      }),
    ),
    route(
      {
        method: 'POST',
        path: '/devices/{id}/rules',
        summary: `Add a rule. A device can have ${MOST_RULES_A_DEVICE}`,
        permission: 'administer',
        params: idParams,
        body: ruleInputSchema,
        status: 201,
        response: ruleSchema,
      },
      async ({ principal, params, body }) => {
        const editing = await open(principal, params.id);
        return shown(await store.create(editing, body), editing);
      },
    ),
    route(
      {
        method: 'PATCH',
        path: '/devices/{id}/rules/{ruleId}',
        summary: 'Edit a rule, which ends its alarm and starts its delay again',
        permission: 'administer',
        params: ruleParams,
        body: rulePatchSchema,
        response: ruleSchema,
      },
      async ({ principal, params, body }) => {
        const editing = await open(principal, params.id);
        return shown(await store.update(editing, params.ruleId, body), editing);
      },
    ),
    route(
      {
        method: 'DELETE',
        path: '/devices/{id}/rules/{ruleId}',
        summary: 'Delete a rule, which ends its alarm',
        permission: 'administer',
        params: ruleParams,
      },
      async ({ principal, params }) => store.remove(await open(principal, params.id), params.ruleId),
    ),
  ];
}
