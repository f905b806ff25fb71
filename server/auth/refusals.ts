import { z } from 'zod';
import { id } from '@/lib/api/common';
import { recordAudit } from '../audit/record';
import type { Db } from '../db/client';
import type { RouteSpec } from '../http/route';
import { type Principal, siteScope } from './principal';

const MAX_COMMAND_LENGTH = 100;

export interface Refusal {
  route: RouteSpec;
  pathValues: Record<string, string>;
  /** As it came, unchecked. */
  body: unknown;
  code?: string;
}

const commandSchema = z.object({ command: z.string().transform((text) => text.slice(0, MAX_COMMAND_LENGTH)) });

/** The device or site in the path, if the caller may see it. */
async function targetOf(db: Db, principal: Principal, { route, pathValues }: Refusal) {
  const [, kind, name = ''] = /^\/(devices|sites)\/\{(\w+)\}/.exec(route.path) ?? [];
  const targetId = id.safeParse(pathValues[name]).data;
  if (!targetId) return null;
  if (kind === 'sites') {
    const site = await db.site.findFirst({ where: { AND: [{ id: targetId }, { id: siteScope(principal) }] } });
    return site && { subject: site.name, siteId: site.id };
  }
  const device = await db.device.findFirst({ where: { id: targetId, siteId: siteScope(principal) } });
  return device && { subject: device.name, siteId: device.siteId, deviceId: device.id };
}

export async function recordRefusal(db: Db, principal: Principal, refusal: Refusal) {
  const route = `${refusal.route.method} ${refusal.route.path}`;
  await recordAudit(db, principal, {
    action: 'request.refuse',
    outcome: 'refused',
    subject: route,
    ...(await targetOf(db, principal, refusal)),
    details: { route, reason: refusal.code, ...commandSchema.safeParse(refusal.body).data },
  });
}
