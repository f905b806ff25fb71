import type { DeviceUpdate, PointUpdate, Watch } from '@/lib/api/events';
import type { Contact, Plant } from '@/lib/api/state';
import type { Profile } from '@/lib/profiles/types';
import { differsOnlyInNumbers } from '@/lib/readings/plant';
import type { Readings } from '@/lib/readings/types';
import { seesSite } from '../auth/principal';
import type { EventBus } from '../events';
import { arePollsBehind } from '../pacing';
import type { DeviceSnapshot, Worker } from '../worker/types';
import { encode, type Message } from './message';
import type { Outbound } from './outbound';
import type { Client } from './types';

/** A summary in which only `lastSeenAt` moves is sent this often. */
const QUIET_SUMMARY_MS = 5000;
/** And while polls are behind, one in which only measurements move. */
const MEASUREMENTS_WHEN_BEHIND_MS = 3000;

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
  const { device, contact, plant, readings } = snapshot;
  const points: PointUpdate[] = [];
  for (const index of changed ?? readings.profile.points.keys()) {
    const point = readings.profile.points[index];
    if (point) points.push([point.key, readings.valueAt(index), readings.qualityAt(index)]);
  }
  return { id: device.id, contact, plant, points };
}

function isNews({ plant, contact: { status, problem }, at }: DeviceSnapshot, last: Watchers['summarised']): boolean {
  if (last?.status !== status) return true;
  if (last.problem?.code !== problem?.code || last.problem?.message !== problem?.message) return true;
  const ageMs = Math.abs(at - last.at);
  if (last.plant === plant) return ageMs >= QUIET_SUMMARY_MS;
  return !arePollsBehind() || ageMs >= MEASUREMENTS_WHEN_BEHIND_MS || !differsOnlyInNumbers(plant, last.plant);
}

/** Knows who watches which device. Sites are checked as each update is sent, since a device can move. */
export function createDeviceFeed(outbound: Outbound, worker: Worker, events: EventBus) {
  const watched = new Map<string, Watchers>();

  function send(clients: Iterable<Client>, { device }: DeviceSnapshot, update: () => DeviceUpdate) {
    let message: Message | undefined;
    for (const client of clients) {
      if (!seesSite(client.data.principal, device.siteId)) continue;
      outbound.send(client, (message ??= encode('device.updated', update())));
    }
  }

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
      outbound.send(client, encode('device.updated', inDetail ? detailOf(snapshot) : summaryOf(snapshot)));
    }
  }

  /** Without `changed`, everyone who watches the device gets all of it again. */
  function publish(snapshot: DeviceSnapshot, changed?: readonly number[]) {
    const { device, readings, contact, plant, at } = snapshot;
    const watchers = watched.get(device.id);
    if (!watchers) return;

    const isDelta = watchers.detailed?.readings === readings && watchers.detailed.profile === readings.profile;
    if (!isDelta) watchers.detailed = { readings, profile: readings.profile };
    send(watchers.details, snapshot, () => detailOf(snapshot, isDelta ? changed : undefined));
    if (watchers.details.size > 0) events.emit('poll.awaited', device.id);

    if (changed && !isNews(snapshot, watchers.summarised)) return;
    watchers.summarised = { status: contact.status, problem: contact.problem, plant, at };
    send(watchers.summaries, snapshot, () => summaryOf(snapshot));
  }

  return { watch, unwatch, publish };
}
