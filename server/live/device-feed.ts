import type { DeviceUpdate, PointUpdate, Watch } from '@/lib/api/events';
import type { Contact, Plant } from '@/lib/api/state';
import type { Profile } from '@/lib/profiles/types';
import type { Readings } from '@/lib/readings/types';
import { seesSite } from '../auth/principal';
import type { DeviceSnapshot, Worker } from '../worker/types';
import { audienceOf } from './audience';
import type { Client, LiveServer } from './types';

/** A summary in which only `lastSeenAt` moves is sent this often. */
const QUIET_SUMMARY_MS = 5000;

interface Watchers {
  summaries: Set<Client>;
  details: Set<Client>;
  /** What the last summary said. */
  summarised?: Pick<Contact, 'status' | 'problem'> & { plant: Plant; at: number };
  /** What the details were last told of. Changes to other readings, or by another profile, are no delta to it. */
  detailed?: { readings: Readings; profile: Profile };
}

const summaryOf = ({ device, contact, plant }: DeviceSnapshot): DeviceUpdate => ({ id: device.id, contact, plant });

function detailOf(snapshot: DeviceSnapshot, changed?: readonly number[]): DeviceUpdate {
  const { readings } = snapshot;
  const points: PointUpdate[] = [];
  for (const index of changed ?? readings.profile.points.keys()) {
    const point = readings.profile.points[index];
    if (point) points.push([point.key, readings.valueAt(index), readings.qualityAt(index)]);
  }
  return { ...summaryOf(snapshot), points };
}

const isNews = ({ plant, contact, at }: DeviceSnapshot, last: Watchers['summarised']) =>
  last?.plant !== plant ||
  last.status !== contact.status ||
  last.problem?.code !== contact.problem?.code ||
  last.problem?.message !== contact.problem?.message ||
  Math.abs(at - last.at) >= QUIET_SUMMARY_MS;

/** Knows who watches which device. Sites are checked as each update is sent, since a device can move. */
export function createDeviceFeed(io: LiveServer, worker: Worker) {
  const watched = new Map<string, Watchers>();

  function unwatch(client: Client) {
    const { summaries, details } = client.data.watch;
    for (const id of [...summaries, ...details]) {
      const watchers = watched.get(id);
      watchers?.summaries.delete(client);
      watchers?.details.delete(client);
      if (watchers?.summaries.size === 0 && watchers.details.size === 0) watched.delete(id);
    }
  }

  function watch(client: Client, wanted: Watch) {
    unwatch(client);
    client.data.watch = wanted;
    for (const id of new Set([...wanted.details, ...wanted.summaries])) {
      const inDetail = wanted.details.includes(id);
      const watchers = watched.get(id) ?? { summaries: new Set(), details: new Set() };
      watched.set(id, watchers);
      (inDetail ? watchers.details : watchers.summaries).add(client);

      const snapshot = worker.snapshot(id);
      if (!snapshot || !seesSite(client.data.principal, snapshot.device.siteId)) continue;
      if (inDetail) watchers.detailed ??= { readings: snapshot.readings, profile: snapshot.readings.profile };
      client.emit('device.updated', inDetail ? detailOf(snapshot) : summaryOf(snapshot));
    }
  }

  /** Without `changed`, everyone who watches the device gets all of it again. */
  function publish(snapshot: DeviceSnapshot, changed?: readonly number[]) {
    const { device, readings, contact, plant, at } = snapshot;
    const watchers = watched.get(device.id);
    if (!watchers) return;

    const isDelta = watchers.detailed?.readings === readings && watchers.detailed.profile === readings.profile;
    if (!isDelta) watchers.detailed = { readings, profile: readings.profile };
    audienceOf(io, watchers.details, [device.siteId])?.emit(
      'device.updated',
      detailOf(snapshot, isDelta ? changed : undefined),
    );

    if (changed && !isNews(snapshot, watchers.summarised)) return;
    watchers.summarised = { status: contact.status, problem: contact.problem, plant, at };
    audienceOf(io, watchers.summaries, [device.siteId])?.emit('device.updated', summaryOf(snapshot));
  }

  return { watch, unwatch, publish };
}
