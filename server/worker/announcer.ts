import type { Context } from '../context';
import type { DeviceSnapshot } from './types';

const COMPLAINT_INTERVAL_MS = 60_000;

/** Emits `poll`. Unlike `emit`, it does not let a listener that throws keep the event from those after it. */
export function createAnnouncer({ events, log }: Pick<Context, 'events' | 'log'>) {
  const complainedAtMs = new WeakMap<object, number>();
  return (snapshot: DeviceSnapshot, changed: readonly number[]): void => {
    for (const listener of events.rawListeners('poll')) {
      try {
        listener(snapshot, changed);
      } catch (error) {
        const nowMs = performance.now();
        if (nowMs - (complainedAtMs.get(listener) ?? -Infinity) < COMPLAINT_INTERVAL_MS) continue;
        complainedAtMs.set(listener, nowMs);
        log.error({ err: error, deviceId: snapshot.device.id }, 'A listener to polls failed');
      }
    }
  };
}
