import type { Site } from '@/lib/api/fleet';
import type { Exercise } from '@/lib/api/test-log';
import { dayOf } from '@/lib/test-log/days';
import { exerciseOf } from '@/lib/test-log/exercise';
import { toSettingsSet } from '../device-settings/snapshots';
import { devicesOf, type Reader } from './subjects';

/** From each controller's last known settings. */
export async function exercisesAt(db: Reader, site: Site, month: string, nowMs: number): Promise<Exercise[]> {
  const today = dayOf(nowMs, site.timeZone);
  const exercises: Exercise[] = [];
  for (const { id: deviceId, name: deviceName, model } of await devicesOf(db, site.id)) {
    const snapshot = await db.settingsSnapshot.findFirst({ where: { deviceId }, orderBy: { position: 'desc' } });
    if (snapshot?.model !== model) continue;
    const last = await db.run.findFirst({
      where: { siteId: site.id, deviceIds: { has: deviceId }, record: { path: ['cause'], equals: 'exercise' } },
      orderBy: { startedAt: 'desc' },
      select: { startedAt: true },
    });
    const lastOn = last && dayOf(last.startedAt.getTime(), site.timeZone);
    const exercise = exerciseOf(toSettingsSet(snapshot).settings, { month, today, lastOn });
    if (exercise) exercises.push({ deviceId, deviceName, ...exercise });
  }
  return exercises;
}
