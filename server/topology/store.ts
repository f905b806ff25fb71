import type { Site } from '@/lib/api/fleet';
import type { Wiring } from '@/lib/api/topology';
import { requireModel } from '@/lib/profiles';
import { checkWiring } from '@/lib/topology/check';
import { mend, type Wirable } from '@/lib/topology/wiring';
import { type Actor, recordAudit } from '../audit/record';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { toDevice } from '../fleet/queries';

export async function wirablesAt(db: Prisma.TransactionClient, siteId: string): Promise<Wirable[]> {
  const rows = await db.device.findMany({ where: { siteId }, include: { site: true } });
  return rows.map(toDevice).map(({ id, name, kind, model, options }) => {
    const { sources } = requireModel(model).profile({ options });
    return { id, name, kind, sources };
  });
}

export async function readWiring(db: Prisma.TransactionClient, siteId: string): Promise<Wiring | null> {
  const row = await db.siteWiring.findUnique({ where: { siteId } });
  // It was validated on its way in.
  return row && mend(row.wiring as Wiring, await wirablesAt(db, siteId));
}

export const saveWiring = (db: Db, actor: Actor | null, site: Pick<Site, 'id' | 'name'>, wiring: Wiring) =>
  db.$transaction(async (tx) => {
    const siteId = site.id;
    checkWiring(wiring, await wirablesAt(tx, siteId));
    const details = { wiring: { from: await readWiring(tx, siteId), to: wiring } };
    await tx.siteWiring.upsert({ where: { siteId }, create: { siteId, wiring }, update: { wiring } });
    await recordAudit(tx, actor, { action: 'site.wire', subject: site.name, siteId, details });
  });
