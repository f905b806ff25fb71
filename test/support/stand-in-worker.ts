// A real worker that polls a stand-in, with all that it announces and logs kept for the test to look at.
import { pino } from 'pino';
import { expect, onTestFinished, vi } from 'vitest';
import type { Device } from '@/lib/api/fleet';
import { createEventBus } from '@/server/events';
import { startWorker } from '@/server/worker';
import { type Framing, startStandIn, type StandInUnit } from './stand-in';

export const eventually = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

/** Moves the monotonic clock, and no timer, until the test ends. */
export function skipAhead(byMs: number) {
  const realNow = performance.now.bind(performance);
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => realNow() + byMs);
  onTestFinished(() => spy.mockRestore());
}

export async function startBench(units: Record<number, StandInUnit>, framing?: Framing) {
  const standIn = await startStandIn(units, framing);
  const events = createEventBus();
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
  const worker = startWorker({ events, log, now: Date.now });
  const polls = [];
  events.on('poll', ({ device, contact, plant, readings }, changed) => {
    const qualities = readings.profile.points.map((_, index) => readings.qualityAt(index));
    const qualityOf = (key) => qualities[readings.profile.points.findIndex((point) => point.key === key)];
    polls.push({ id: device.id, ...contact, plant, changed, qualityOf, anyGood: qualities.includes('good') });
  });
  onTestFinished(async () => {
    await worker.stop();
    await standIn.close();
  });

  function watch(model: string, fields: Partial<Device> = {}) {
    const defaults = { id: 'device', name: 'Main', unitId: 1, pollIntervalMs: 20, timeoutMs: 4000, options: {} };
    const device = { ...defaults, model, link: standIn.link, ...fields } as Device;
    worker.watch(device);
    const snapshot = () => worker.snapshot(device.id);
    return {
      snapshot,
      edit: (changes: Partial<Device>) => worker.watch(Object.assign({}, snapshot().device, changes)),
      reading: (key: string) => snapshot().readings.reading(key),
      becomes: (status: string) => eventually(() => expect(snapshot().contact.status).toBe(status)),
      reads: (key: string, value: unknown, quality = 'good') =>
        eventually(() => expect(snapshot().readings.reading(key)).toEqual({ value, quality })),
    };
  }

  async function morePolls(count: number) {
    const goal = polls.length + count;
    await eventually(() => expect(polls.length).toBeGreaterThanOrEqual(goal));
  }

  return { standIn, worker, events, logged, polls, watch, morePolls };
}
