import type { Facts } from '@/lib/event-log/observer';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';

/** What one poll changed. The events and the facts that they lead to are stored together, or a restart would repeat them. */
export interface Entry {
  deviceId: string;
  events: Prisma.PlantEventCreateManyInput[];
  /** Null once the device is removed. */
  known: { model: string; facts: Facts } | null;
}

export async function storeEntries(db: Db, entries: Entry[], withFacts: boolean): Promise<void> {
  const latest = new Map(withFacts ? entries.map(({ deviceId, known }) => [deviceId, known]) : []);
  await db.$transaction([
    db.plantEvent.createMany({ data: entries.flatMap(({ events }) => events), skipDuplicates: true }),
    db.plantFacts.deleteMany({ where: { deviceId: { in: [...latest.keys()] } } }),
    db.plantFacts.createMany({
      data: [...latest].flatMap(([deviceId, known]) => (known ? { deviceId, ...known } : [])),
    }),
  ]);
}
