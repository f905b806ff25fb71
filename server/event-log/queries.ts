import type { Db } from '../db/client';

/** Those of the devices that have ever shown the utility on load. */
export async function everOnUtility(db: Db, deviceIds: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM unnest(${deviceIds}::uuid[]) AS wanted (id)
    WHERE EXISTS (SELECT FROM plant_facts WHERE device_id = wanted.id AND facts->>'load' = 'utility')
      OR EXISTS (SELECT FROM plant_events WHERE device_id = wanted.id AND kind = 'transferred' AND from_state = 'utility')`;
  return rows.map(({ id }) => id);
}
