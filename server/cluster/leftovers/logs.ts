// The records that are only ever added to.
import { storeSnapshots } from '../../device-settings/snapshots';
import type { Noticed } from '../../device-settings/tracker';
import { type Entry, storeEntries } from '../../event-log/writer';
import { invalidate, type Kind } from './kind';

/** What is known of a device that was taken over is the new owner's to say. */
export const events: Kind<Entry> = ({ context, takeovers, setAside }) =>
  Promise.resolve(async (batch) => {
    const isOverlap = ({ deviceId, events }: Entry) =>
      events.some(({ at }) => new Date(at).getTime() >= (takeovers.get(deviceId) ?? Infinity));
    const untaken = batch.filter(({ deviceId }) => !takeovers.has(deviceId));
    const taken = batch.filter((entry) => takeovers.has(entry.deviceId) && !isOverlap(entry));
    await storeEntries(context.db, untaken, true);
    await storeEntries(context.db, taken, false);
    const eventsOf = (entries: Entry[]) => entries.flatMap((entry) => entry.events);
    setAside(eventsOf(batch.filter(isOverlap)));
    invalidate(context, 'events', eventsOf(batch));
  });

/** The snapshot that was stored last counts as the present one, and a new owner notes what has changed for itself. */
export const settings: Kind<Noticed> = ({ context, takeovers, setAside }) =>
  Promise.resolve(async (batch) => {
    const untaken = batch.filter(({ device }) => !takeovers.has(device.id));
    await storeSnapshots(context.db, untaken);
    setAside(batch.filter(({ device }) => takeovers.has(device.id)));
    const devices = untaken.map(({ device }) => device);
    invalidate(context, 'settings-snapshots', devices);
  });
