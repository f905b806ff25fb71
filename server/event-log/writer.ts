import type { Facts } from '@/lib/event-log/observer';
import { insertInto } from '../db/bulk';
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
  const events = entries
    .flatMap((entry) => entry.events)
    .map(({ from, to, ...event }) => ({ ...event, fromState: from, toState: to }));
  const facts = [...latest].flatMap(([deviceId, known]) => (known ? { deviceId, ...known } : []));
  const removed = [...latest].flatMap(([deviceId, known]) => (known ? [] : deviceId));
  const statements = [
    events.length > 0 && db.$executeRaw`${insertInto('plant_events', events)} ON CONFLICT DO NOTHING`,
    facts.length > 0 &&
      db.$executeRaw`${insertInto('plant_facts', facts)}
        ON CONFLICT (device_id) DO UPDATE SET model = excluded.model, facts = excluded.facts`,
    removed.length > 0 && db.plantFacts.deleteMany({ where: { deviceId: { in: removed } } }),
  ];
  await db.$transaction(statements.filter((statement) => statement !== false));
}
