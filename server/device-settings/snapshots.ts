import type { SettingChange, SettingsSet, SettingsSnapshot } from '@/lib/api/settings';
import type { Db } from '../db/client';
import type { SettingsSnapshot as SnapshotRow } from '../db/generated/client';
import { withOrigins } from './origins';
import type { Kept, Noticed } from './tracker';

/** Harmless to repeat, as each snapshot brings its id. */
export async function storeSnapshots(db: Db, batch: Noticed[]): Promise<void> {
  const data = [];
  for (const noticed of batch) {
    const { id: deviceId, name: deviceName, siteId, siteName, timeZone, model, simulated } = noticed.device;
    const { id, at, settings } = noticed;
    const names = { deviceId, deviceName, siteId, siteName, timeZone, model, simulated };
    data.push({ id, ...names, takenAt: new Date(at), settings, changes: await withOrigins(db, noticed) });
  }
  await db.settingsSnapshot.createMany({ data, skipDuplicates: true });
}

/** One for each device that still exists. */
export const latestSnapshots = (db: Db) =>
  db.$queryRaw<{ deviceId: string; model: string; settings: Kept[] }[]>`
    SELECT devices.id AS "deviceId", latest.model, latest.settings
    FROM devices, LATERAL (
      SELECT model, settings FROM settings_snapshots WHERE device_id = devices.id ORDER BY position DESC LIMIT 1
    ) latest`;

type Listed = Omit<SnapshotRow, 'settings'>;

const sourceOf = ({ model, deviceName, siteName, timeZone, simulated, takenAt }: Listed) => ({
  model,
  deviceName,
  siteName,
  timeZone,
  simulated,
  takenAt: takenAt.toISOString(),
});

export const toSnapshot = (row: Listed): SettingsSnapshot => ({
  id: row.id,
  deviceId: row.deviceId,
  siteId: row.siteId,
  ...sourceOf(row),
  changes: row.changes as SettingChange[],
});

export const toSettingsSet = (row: SnapshotRow): SettingsSet => ({
  ...sourceOf(row),
  settings: (row.settings as Kept[]).map(({ key, label, group, value, unit, text, quality }) => ({
    key,
    label,
    group,
    value,
    unit,
    text,
    quality,
  })),
});
