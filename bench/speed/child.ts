// Calls into a process of the benchmark's own.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { atEnd } from './cleanup';

type Calls = Record<string, (...args: never[]) => unknown>;

export interface Child<Served extends Calls> {
  pid: number;
  call<Name extends keyof Served>(
    name: Name,
    ...args: Parameters<Served[Name]>
  ): Promise<Awaited<ReturnType<Served[Name]>>>;
}

const KILL_AFTER_MS = 60_000;

export async function end(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const deadline = setTimeout(() => child.kill('SIGKILL'), KILL_AFTER_MS);
  child.kill();
  await once(child, 'exit');
  clearTimeout(deadline);
}

export async function startChild<Served extends Calls>(file: string): Promise<Child<Served>> {
  const child = fork(join(import.meta.dirname, file));
  atEnd(() => end(child));
  const died = new Promise<never>((_, reject) => child.once('exit', () => reject(new Error(`${file} has ended.`))));
  await Promise.race([once(child, 'message'), died]);

  const waiting = new Map<number, (result: never) => void>();
  let lastId = 0;
  child.on('message', ([id, result]: [number, never]) => {
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  return {
    pid: child.pid ?? NaN,
    call(name, ...args) {
      child.send([++lastId, name, args]);
      return Promise.race([new Promise<never>((resolve) => waiting.set(lastId, resolve)), died]);
    },
  };
}

/** The child's side. It ends with its parent. */
export function serveCalls(calls: Calls): void {
  process.on('disconnect', () => process.exit());
  process.on('message', ([id, name, args]: [number, string, never[]]) => {
    void Promise.resolve(calls[name]?.(...args)).then((result) => process.send?.([id, result]));
  });
  process.send?.('ready');
}
