import type { Outage, Run, Transfer } from '@/lib/api/runs';
import type { Records } from '@/lib/runs/types';
import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';

function rowOf(record: Outage | Transfer | Omit<Run, 'profile'>) {
  const { id, siteId, startedAt, endedAt, devices } = record;
  const deviceIds = devices.map((device) => device.id);
  return { id, site_id: siteId, device_ids: deviceIds, started_at: startedAt, ended_at: endedAt, record };
}

function upsert(db: Db, table: keyof Records, rows: object[]) {
  const name = Prisma.raw(table);
  const profile = Prisma.raw(table === 'runs' ? ', profile = EXCLUDED.profile' : '');
  return db.$executeRaw`
    INSERT INTO ${name} SELECT * FROM jsonb_populate_recordset(NULL::${name}, ${JSON.stringify(rows)}::jsonb)
    ON CONFLICT (id) DO UPDATE
    SET device_ids = EXCLUDED.device_ids, ended_at = EXCLUDED.ended_at, record = EXCLUDED.record ${profile}`;
}

/** One transaction, so that after a crash what detection remembers agrees with the records. `watches` are JSON. */
export async function storeRecords(db: Db, records: Records, watches: string[]) {
  const rows = {
    outages: records.outages.map(rowOf),
    runs: records.runs.map(({ profile, ...summary }) => ({ ...rowOf(summary), profile })),
    transfers: records.transfers.map(rowOf),
  };
  await db.$transaction([
    ...RESOURCES.filter((table) => rows[table].length > 0).map((table) => upsert(db, table, rows[table])),
    db.$executeRaw`
      INSERT INTO site_watches (site_id, state)
      SELECT (state#>>'{site,siteId}')::uuid, state FROM jsonb_array_elements(${`[${watches.join()}]`}::jsonb) AS state
      ON CONFLICT (site_id) DO UPDATE SET state = EXCLUDED.state`,
  ]);
}

export const RESOURCES = ['outages', 'runs', 'transfers'] as const;
