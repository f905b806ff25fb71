import type { Device } from '@/lib/api/fleet';
import type { Plant } from '@/lib/api/state';
import type { DeviceSnapshot } from '../worker/types';
import { Activity } from './activity';
import type { Entry, Stream } from './entries';
import { rowLayoutOf } from './layout';
import { MARGIN_MS, Track } from './track';

/** A site's devices share their incidents, since its switch and its generator may be separate controllers. */
interface Site {
  id: string;
  members: Set<Member>;
  /** When one of them last showed an incident. */
  activeAt: number;
}

interface Member {
  device: Device;
  site: Site;
  track: Track;
  activity: Activity;
  plant?: Plant;
  /** The time of the last event. The track's is later where two events shared a time. */
  seenAt: number;
}

const maxGapOf = ({ pollIntervalMs, timeoutMs }: Device) => 3 * pollIntervalMs + timeoutMs + 1000;
const isInIncident = ({ activeAt }: Site, at: number) => Math.abs(at - activeAt) <= MARGIN_MS;

/** An engine or a source can be told from a number, which crosses its limit within its deadband. */
const hasMoved = (before: Plant | undefined, plant: Plant) =>
  before !== plant &&
  (before?.engine !== plant.engine || plant.sources.some(({ live }, index) => live !== before.sources[index]?.live));

const streamOf = ({ device, contact, readings }: DeviceSnapshot): Stream => ({
  deviceId: device.id,
  layout: rowLayoutOf(readings.profile),
  variant: { deviceNumber: contact.identity?.deviceNumber, options: device.options },
  intervalMs: device.pollIntervalMs,
  maxGapMs: maxGapOf(device),
});

function continues({ track, device: before, seenAt }: Member, { device, readings, at }: DeviceSnapshot): boolean {
  if (track.readings !== readings || at < seenAt) return false;
  return maxGapOf(device) === track.stream.maxGapMs && device.siteId === before.siteId;
}

/** Turns the worker's events into entries to store. */
export class Recorder {
  private readonly members = new Map<string, Member>();
  private readonly sites = new Map<string, Site>();

  constructor(private readonly store: (entry: Entry) => void) {}

  record(snapshot: DeviceSnapshot, changed: readonly number[]): void {
    const { device, readings, plant } = snapshot;
    const known = this.members.get(device.id);
    const member = known && continues(known, snapshot) ? known : this.begin(snapshot, known);
    const { track, site, activity } = member;
    if (snapshot.at === member.seenAt && changed.length === 0) return;
    member.device = device;
    member.seenAt = snapshot.at;

    const at = Math.max(snapshot.at, track.at + 1);
    const expiredAt = track.at + track.stream.maxGapMs;
    const wasPaused = at > expiredAt && !track.isSilent;
    if (wasPaused) track.silence(expiredAt, isInIncident(site, expiredAt));

    const hasNews = track.read(at, member !== known || wasPaused ? readings.profile.points.keys() : changed);
    if (hasNews || hasMoved(member.plant, plant)) activity.judge(plant, readings, at);
    member.plant = plant;
    if (activity.isActive(at) && !track.isSilent) {
      if (!isInIncident(site, at)) for (const other of site.members) other.track.keepSince(at - MARGIN_MS);
      site.activeAt = at;
    }
    track.keep(at, isInIncident(site, at));
  }

  /** Marks the moment from which nothing is known of a device, and stores its open minute and hour. */
  end(deviceId: string, at: number): void {
    const member = this.members.get(deviceId);
    if (!member) return;
    const { track, site } = member;
    const endsAt = Math.min(Math.max(at, track.at + 1), track.at + track.stream.maxGapMs);
    if (!track.isSilent) track.silence(endsAt, isInIncident(site, endsAt));
    track.closeRollups();
    this.members.delete(deviceId);
    site.members.delete(member);
    if (site.members.size === 0) this.sites.delete(site.id);
  }

  endAll(at: number): void {
    for (const deviceId of this.members.keys()) this.end(deviceId, at);
  }

  /** After entries were lost: each device starts afresh, as after a crash. */
  forgetAll(): void {
    this.members.clear();
    this.sites.clear();
  }

  private begin(snapshot: DeviceSnapshot, before: Member | undefined): Member {
    const { device, readings, at } = snapshot;
    const track = new Track(streamOf(snapshot), readings, this.store, before?.track.needsMending ?? true);
    const site = this.sites.get(device.siteId) ?? { id: device.siteId, members: new Set(), activeAt: -Infinity };
    const member = { device, site, track, activity: new Activity(), seenAt: -Infinity };
    if (before) {
      const { goodSince, overlap } = before.track;
      this.end(device.id, at - 1);
      track.overlap = at < before.seenAt ? { from: goodSince, to: before.track.at } : overlap;
      // The old track's last row and the new one's first may be of one stream, so they must not share a time.
      if (at >= before.seenAt) track.at = before.track.at;
    }
    site.members.add(member);
    this.sites.set(site.id, site);
    this.members.set(device.id, member);
    return member;
  }
}
