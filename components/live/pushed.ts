// Pushes are cached apart from fetches and laid over them, so an older fetch can never replace a newer push.
import type { DeviceUpdate, Watch } from '@/lib/api/events';
import type { DeviceDetail, DeviceSummary } from '@/lib/api/fleet';
import type { PointState } from '@/lib/api/state';
import type { Reading } from '@/lib/readings/types';

interface Pushed extends Pick<DeviceUpdate, 'contact' | 'plant'> {
  /** False from the loss of the socket until the next update. */
  current: boolean;
  readings?: ReadonlyMap<string, Reading>;
}

/** By device id. */
export type Pushes = Map<string, Pushed>;

/** A device as a screen shows it. While `stale`, all of its state is only the last known. */
export type Live<Device> = Device & { stale: boolean };

export function record(pushes: Pushes, { id, contact, plant, points }: DeviceUpdate) {
  const before = pushes.get(id);
  let readings = before?.current ? before.readings : undefined;
  if (points) {
    readings = new Map([
      ...(readings ?? []),
      ...points.map(([key, value, quality]) => [key, { value, quality }] as const),
    ]);
  }
  pushes.set(id, { contact, plant, readings, current: true });
}

export function markLost(pushes: Pushes) {
  for (const [id, pushed] of pushes) pushes.set(id, { ...pushed, current: false });
}

/** What is no longer watched is no longer kept up to date, so it must go. */
export function keepWatched(pushes: Pushes, watch: Watch) {
  const summaries = new Set(watch.summaries);
  for (const [id, pushed] of pushes) {
    if (watch.details.includes(id)) continue;
    if (summaries.has(id)) pushes.set(id, { ...pushed, readings: undefined });
    else pushes.delete(id);
  }
}

export const liveSummary = <Device extends DeviceSummary>(device: Device, pushed?: Pushed): Live<Device> => ({
  ...device,
  ...pushed?.contact,
  ...pushed?.plant,
  stale: !pushed?.current,
});

const aged = (point: PointState): PointState => (point.quality === 'good' ? { ...point, quality: 'stale' } : point);

export function liveDetail(device: DeviceDetail, pushed?: Pushed): Live<DeviceDetail> {
  const summary = liveSummary(device, pushed);
  const points = device.points.map((point) => {
    const reading = pushed?.readings?.get(point.key);
    return reading && !summary.stale ? { ...point, ...reading } : aged({ ...point, ...reading });
  });
  return { ...summary, points };
}
