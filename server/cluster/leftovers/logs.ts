// The records that are never changed.
import type { Context } from '../../context';
import { storeSnapshots } from '../../device-settings/snapshots';
import type { Noticed } from '../../device-settings/tracker';
import { type Entry, storeEntries } from '../../event-log/writer';
import { FIRST_LOOK_MS } from './claims';
import { invalidate, type Kind, letSettle } from './kind';

type PlantEvent = Entry['events'][number];

/** The same for a loss and its return. */
const subjectOf = ({ deviceId, source, kind }: PlantEvent) => `${deviceId} ${source ?? kind.replace(/Back|Lost/, '')}`;

/** At its first look the new owner logged, as a change in the gap, the state that this event led to. */
async function removeEcho(context: Context, { deviceId, kind, source, to }: PlantEvent, takenAt: number) {
  await letSettle(context, takenAt);
  const at = { gte: new Date(takenAt), lte: new Date(takenAt + FIRST_LOOK_MS) };
  await context.db.plantEvent.deleteMany({ where: { deviceId, kind, source, to, at, unchangedAt: null } });
}

/** What is known of a device that was taken over is the new owner's to say. */
export const events: Kind<Entry> = ({ context, takeovers, items, setAside }) => {
  const takenAtOf = (deviceId: string) => takeovers.get(deviceId) ?? Infinity;
  const isOverlap = ({ deviceId, events }: Entry) =>
    events.some(({ at }) => new Date(at).getTime() >= takenAtOf(deviceId));
  const isLate = (entry: Entry) => takeovers.has(entry.deviceId) && !isOverlap(entry);
  const eventsOf = (entries: Entry[]) => entries.flatMap((entry) => entry.events);
  const lastIds = new Map<string, string>();
  for (const entry of items)
    if (isLate(entry)) for (const event of entry.events) lastIds.set(subjectOf(event), event.id);

  return Promise.resolve(async (batch) => {
    const untaken = batch.filter(({ deviceId }) => !takeovers.has(deviceId));
    const late = batch.filter(isLate);
    await storeEntries(context.db, untaken, true);
    await storeEntries(context.db, late, false);
    for (const event of eventsOf(late))
      if (lastIds.get(subjectOf(event)) === event.id) await removeEcho(context, event, takenAtOf(event.deviceId));
    setAside(eventsOf(batch.filter(isOverlap)));
    invalidate(context, 'events', eventsOf(batch));
  });
};

/** The snapshot that was stored last counts as the present one, and a new owner notes what has changed for itself. */
export const settings: Kind<Noticed> = ({ context, takeovers, setAside }) =>
  Promise.resolve(async (batch) => {
    const untaken = batch.filter(({ device }) => !takeovers.has(device.id));
    await storeSnapshots(context.db, untaken);
    setAside(batch.filter(({ device }) => takeovers.has(device.id)));
    const devices = untaken.map(({ device }) => device);
    invalidate(context, 'settings-snapshots', devices);
  });
