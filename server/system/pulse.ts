import { monitorEventLoopDelay } from 'node:perf_hooks';
import type { PollCounts } from '@/lib/api/system';
import type { EventBus } from '../events';
import type { DeviceSnapshot } from '../worker/types';

const WINDOW_MS = 60_000;
/** Each sample wakes the process, which a small box at rest would feel. */
const SAMPLE_EVERY_MS = 250;

/** Counts polls and watches the event loop. "Recent" is the open window and the one before it. */
export function startPulse(events: EventBus) {
  const total: PollCounts = { answered: 0, missed: 0 };
  function count({ askedAt, contact }: DeviceSnapshot) {
    if (askedAt !== undefined) total.answered++;
    // A device is also announced when it is added or edited, before any poll.
    else if (contact.status !== 'connecting') total.missed++;
  }
  events.on('poll', count);

  const delays = monitorEventLoopDelay({ resolution: SAMPLE_EVERY_MS });
  delays.enable();
  const lateByMs = (nanoseconds: number) => Math.max(0, Math.round(nanoseconds / 1e6 - SAMPLE_EVERY_MS));
  const openDelay = () => ({ p99: lateByMs(delays.percentile(99)), max: lateByMs(delays.max) });

  let earlier = { startedWith: { ...total }, delay: openDelay() };
  let openedWith = { ...total };
  const timer = setInterval(() => {
    earlier = { startedWith: openedWith, delay: openDelay() };
    openedWith = { ...total };
    delays.reset();
  }, WINDOW_MS).unref();

  return {
    polls() {
      const { answered, missed } = earlier.startedWith;
      return { total: { ...total }, recent: { answered: total.answered - answered, missed: total.missed - missed } };
    },
    eventLoopDelayMs() {
      const { p99, max } = openDelay();
      return { p99: Math.max(p99, earlier.delay.p99), max: Math.max(max, earlier.delay.max) };
    },
    stop() {
      events.off('poll', count);
      clearInterval(timer);
      delays.disable();
    },
  };
}
