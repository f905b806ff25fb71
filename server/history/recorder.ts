import type { Device } from '@/lib/api/fleet';
import type { Profile } from '@/lib/profiles/types';
import type { Readings } from '@/lib/readings/types';
import type { DeviceSnapshot } from '../worker/types';
import { toCount, type RowLayout, rowLayoutOf, type Part } from './layout';
import { type PackedRow, Row } from './row';

export interface Stream {
  deviceId: string;
  layout: RowLayout;
  /** A row vouches for this long at most. A longer wait for the next one is a gap. */
  maxGapMs: number;
}

/** Whole in itself, so that losing one poll makes no other wrong. */
export interface Poll extends Record<Part, PackedRow> {
  stream: Stream;
  at: number;
  /** Roughly the memory that it adds: it shares unchanged rows with the poll before. */
  bytes: number;
}

interface Track extends Record<Part, Row> {
  stream: Stream;
  readings: Readings;
  profile: Profile;
  /** The time of the last event, and of the last row, which is later where two events shared a time. */
  seenAt: number;
  storedAt: number;
  silent: boolean;
}

const POLL_OVERHEAD_BYTES = 200;

const maxGapOf = ({ pollIntervalMs, timeoutMs }: Device) => 3 * pollIntervalMs + timeoutMs + 1000;
const blankRows = ({ numbers, states }: RowLayout) => ({
  numbers: new Row(numbers.length),
  states: new Row(states.length),
});

/** Turns the worker's events into polls to store. */
export class Recorder {
  private readonly tracks = new Map<string, Track>();

  constructor(private readonly store: (poll: Poll) => void) {}

  /** The variant that a device turned out to be. */
  profileOf(deviceId: string): Profile | undefined {
    return this.tracks.get(deviceId)?.profile;
  }

  record({ device, readings, at }: DeviceSnapshot, changed: readonly number[]): void {
    const known = this.tracks.get(device.id);
    const continues =
      known?.readings === readings && known.profile === readings.profile && known.stream.maxGapMs === maxGapOf(device);
    if (continues && at === known.seenAt && changed.length === 0) return;

    const track = continues ? known : this.begin(device, readings);
    const { places } = track.stream.layout;
    for (const index of continues ? changed : places.keys()) {
      const place = places[index];
      if (!place) continue;
      const isGood = readings.qualityAt(index) === 'good';
      track[place.part].set(place.position, isGood ? toCount(place.slot, readings.valueAt(index)) : null);
    }
    this.emit(track, at);
  }

  /** Marks the moment from which nothing is known of a device. */
  end(deviceId: string, at: number): void {
    const track = this.tracks.get(deviceId);
    if (!track) return;
    this.emit({ ...track, ...blankRows(track.stream.layout) }, Math.max(at, track.storedAt));
    this.tracks.delete(deviceId);
  }

  endAll(at: number): void {
    for (const deviceId of this.tracks.keys()) this.end(deviceId, at);
  }

  private begin(device: Device, readings: Readings): Track {
    const { profile } = readings;
    const layout = rowLayoutOf(profile);
    const { seenAt = -Infinity, storedAt = -Infinity, silent = true } = this.tracks.get(device.id) ?? {};
    const stream = { deviceId: device.id, layout, maxGapMs: maxGapOf(device) };
    const track = { stream, readings, profile, seenAt, storedAt, silent, ...blankRows(layout) };
    this.tracks.set(device.id, track);
    return track;
  }

  private emit(track: Track, at: number): void {
    const { stream, numbers, states } = track;
    const silent = numbers.isBlank && states.isBlank;
    // One blank row says where a silence began. More would say nothing.
    if (silent && track.silent) return;
    track.storedAt = at >= track.seenAt ? Math.max(at, track.storedAt + 1) : at;
    track.seenAt = at;
    track.silent = silent;
    const bytes = [numbers, states]
      .filter((row) => row.isChanged)
      .map((row) => row.pack())
      .reduce((sum, { zeros, counts }) => sum + zeros.length + counts.length, POLL_OVERHEAD_BYTES);
    this.store({ stream, at: track.storedAt, bytes, numbers: numbers.pack(), states: states.pack() });
  }
}
