// What a process and its descendants use, from Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';

const TICK_MS = 10;

/** Empty for a process that has just ended. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** From the process's state on. Its name, which comes before, may hold spaces. */
const statOf = (pid: number) => (read(pid, 'stat').split(') ').at(-1) ?? '').split(' ').map(Number);

function descendantsOf(root: number): number[] {
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  const parents = new Map(pids.map((pid) => [pid, statOf(pid)[1]]));
  const below = (parent: number): number[] =>
    pids.filter((pid) => parents.get(pid) === parent).flatMap((pid) => [pid, ...below(pid)]);
  return below(root);
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
/** User and system time, also of children that have ended. */
const cpuMsOf = (pid: number) => TICK_MS * sum(statOf(pid).slice(11, 15));
const megabytesOf = (pid: number, file: string, field: string) =>
  (Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(read(pid, file))?.[1] ?? 0) * 1024) / 1e6;

export function usageOf(pid: number) {
  const descendants = descendantsOf(pid);
  return {
    ownCpuMs: cpuMsOf(pid),
    childrenCpuMs: sum(descendants.map(cpuMsOf)),
    ownMb: megabytesOf(pid, 'status', 'VmRSS'),
    ownPeakMb: megabytesOf(pid, 'status', 'VmHWM'),
    // PostgreSQL's processes share most of their memory, which must count once.
    childrenMb: sum(descendants.map((child) => megabytesOf(child, 'smaps_rollup', 'Pss'))),
  };
}
