import { spawn } from 'node:child_process';
import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { type Account, inside, run } from './account';
import type { Programs } from './programs';

const POLL_MS = 25;
const STOP_PATIENCE_MS = 30_000;

export interface PostmasterPlan {
  cluster: string;
  programs: Programs;
  account: Account | undefined;
  port: number;
  /** PostgreSQL settings, by name. */
  settings: Record<string, string>;
  log: Logger;
}

/** PostgreSQL's main process, ready for connections. */
export interface Postmaster {
  exited: Promise<void>;
  stop(): Promise<void>;
}

/** Marks a server's command line as serving this very folder, and not a copy of it. */
async function markOf(cluster: string) {
  const { dev, ino } = await stat(cluster, { bigint: true });
  return `cluster_name=gendeck-${dev}-${ino}-db`;
}

async function commandLineOf(pid: number) {
  try {
    if (process.platform === 'linux') return await readFile(`/proc/${pid}/cmdline`, 'utf8');
    const query = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CommandLine`;
    if (process.platform === 'win32') return (await run('powershell', ['-NoProfile', '-Command', query])).stdout;
    return (await run('ps', ['-ww', '-o', 'command=', '-p', String(pid)])).stdout;
  } catch {
    return '';
  }
}

export async function readPidFile(cluster: string) {
  const lines = (await readFile(join(cluster, 'postmaster.pid'), 'utf8').catch(() => '')).split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
}

/** Asks for a fast shutdown, then for an immediate one, which the next start recovers from. */
async function shutDown(pid: number, programs: Programs, isRunning: () => boolean | Promise<boolean>) {
  for (const signal of ['INT', 'QUIT']) {
    if (!(await isRunning())) return;
    try {
      if (process.platform === 'win32') await run(programs.pgCtl, ['kill', signal, String(pid)]);
      else process.kill(pid, `SIG${signal}`);
    } catch (error) {
      if (await isRunning()) throw error;
    }
    for (let waitedMs = 0; waitedMs < STOP_PATIENCE_MS && (await isRunning()); waitedMs += POLL_MS)
      await sleep(POLL_MS);
  }
}

/** Stops the server of a killed GenDeck. After a reboot its process id may be another program's, which is left alone. */
async function clearLeftovers({ cluster, programs, port }: PostmasterPlan, mark: string) {
  const { pid } = await readPidFile(cluster);
  const isRunning = async () => pid > 0 && (await commandLineOf(pid)).includes(mark);
  await shutDown(pid, programs, isRunning);
  if (await isRunning()) throw new Error(`the server of an earlier run, process ${pid}, does not stop`);
  for (const name of ['postmaster.pid', `.s.PGSQL.${port}.lock`]) await rm(join(cluster, name), { force: true });
}

/** The caller must hold the data folder's lock. Waits for as long as crash recovery takes, unless `signal` aborts. */
export async function startPostmaster(plan: PostmasterPlan, signal?: AbortSignal): Promise<Postmaster> {
  const { cluster, programs, account, port, settings, log } = plan;
  const mark = await markOf(cluster);
  await clearLeftovers(plan, mark);

  const flags = [mark, `port=${port}`, ...Object.entries(settings).map(([name, value]) => `${name}=${value}`)];
  const child = spawn(
    programs.postgres,
    flags.flatMap((flag) => ['-c', flag]),
    // Detached, so that Ctrl-C reaches only GenDeck, which has its last readings to store.
    { ...inside(cluster, account), detached: true, stdio: ['ignore', 'ignore', 'pipe'] },
  );
  let running = true;
  let failure: string | undefined;
  const exited = new Promise<void>((resolve) => {
    child.on('exit', () => resolve());
    child.on('error', (error) => {
      failure = error.message;
      resolve();
    });
  }).then(() => void (running = false));
  createInterface(child.stderr).on('line', (line) => {
    if (/^(FATAL|PANIC):/.test(line)) failure = line.replace(/^\w+:\s*/, '');
    log[line.startsWith('PANIC:') ? 'error' : 'debug'](`PostgreSQL: ${line}`);
  });
  const stop = () => shutDown(child.pid ?? Number.NaN, programs, () => running);

  while (running && !signal?.aborted) {
    const { pid, ready } = await readPidFile(cluster);
    if (ready && pid === child.pid) return { exited, stop };
    await sleep(POLL_MS);
  }
  await stop();
  signal?.throwIfAborted();
  throw new Error(failure ?? `it ended with ${child.signalCode ?? `code ${child.exitCode}`}`);
}
