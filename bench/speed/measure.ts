import { setTimeout as sleep } from 'node:timers/promises';
import { type Child, startChild } from './child';
import { onTimeShare } from './punctuality';
import type { SimulatorCalls } from './simulator-process';
import { usageOf } from './usage';

export type Simulator = Child<SimulatorCalls>;
export const startSimulator = () => startChild<SimulatorCalls>('simulator-process.ts');

/** `name` is what the simulator knows its devices by. */
export interface Poller {
  name: string;
  pid: number;
}

export async function sample(simulator: Simulator, { name, pid }: Poller) {
  return { counts: await simulator.call('counts', name), ...usageOf(pid) };
}
type Sample = Awaited<ReturnType<typeof sample>>;

export function between(from: Sample, to: Sample) {
  const polls = to.counts.polls - from.counts.polls;
  const childrenCpuMs = to.childrenCpuMs - from.childrenCpuMs;
  const cpuMs = to.ownCpuMs - from.ownCpuMs + childrenCpuMs;
  return {
    ...{ polls, ownMb: to.ownMb, ownPeakMb: to.ownPeakMb, childrenMb: to.childrenMb },
    onTimePercent: 100 * onTimeShare(from.counts, to.counts),
    corePercent: (100 * cpuMs) / (to.counts.atMs - from.counts.atMs),
    pollMs: cpuMs / polls,
    childrenPollMs: childrenCpuMs / polls,
  };
}
export type Figures = ReturnType<typeof between>;

export async function measure(simulator: Simulator, poller: Poller, seconds: number): Promise<Figures> {
  const from = await sample(simulator, poller);
  await sleep(seconds * 1000);
  return between(from, await sample(simulator, poller));
}

export async function waitFor(what: string, seconds: number, holds: () => boolean | Promise<boolean>): Promise<void> {
  for (const deadlineMs = Date.now() + seconds * 1000; !(await holds()); await sleep(1000)) {
    if (Date.now() > deadlineMs) throw new Error(`Waited ${seconds} s for ${what}.`);
  }
}

/** NaN of no values, which meets no target. */
export const percentile = (values: number[], percent: number) =>
  values.toSorted((one, other) => one - other)[Math.ceil((values.length * percent) / 100) - 1] ?? NaN;
