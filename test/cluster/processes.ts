import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { io } from 'socket.io-client';
import { vi } from 'vitest';
import { launch } from '../support/product';
import { callerOf } from '../support/test-server';

export const ADMIN = { email: 'admin@example.com', password: 'a long test password' };

export const eventually = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 40_000, interval: 100 });

/** Starts the built product, any number of times, on one database. */
export function processesOn(shared: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-processes-'));
  const token = randomBytes(24).toString('hex');
  const env = {
    ...shared,
    GENDECK_SECRET_KEY: randomBytes(24).toString('hex'),
    GENDECK_ADMIN_EMAIL: ADMIN.email,
    GENDECK_ADMIN_PASSWORD: ADMIN.password,
    GENDECK_ADMIN_TOKEN: token,
    GENDECK_METRICS_TOKEN: token,
  };
  const sharedDir = join(folder, 'shared');
  const runs = [];
  const sockets = [];

  /** Those with a role share a data folder. */
  function run(flags: string[] = [], ownEnv = {}) {
    const dataDir = flags.includes('--role') ? sharedDir : join(folder, String(runs.length));
    runs.push(launch(['serve', '--port', '0', '--data-dir', dataDir, ...flags], { env: { ...env, ...ownEnv } }));
    return runs.at(-1) as ReturnType<typeof launch>;
  }

  async function start(flags: string[] = [], ownEnv = {}) {
    const started = run(flags, ownEnv);
    const { output } = started;
    const origin = await vi.waitFor(
      () => {
        const found = /running at (\S+)\n/.exec(output.stdout);
        if (!found) throw new Error(`GenDeck has not started:\n${output.stdout}${output.stderr}`);
        return found[1];
      },
      { timeout: 150_000, interval: 100 },
    );

    /** A socket client that watches these devices in detail, and notes what it is told. */
    function watch(details: string[], ownToken = token) {
      const socket = io(origin, { auth: { token: ownToken }, transports: ['websocket'], reconnectionDelay: 200 });
      const heard = [];
      socket.on('connect', () => socket.emit('watch', { details }));
      socket.onAny((event, body) => heard.push({ event, ...body }));
      sockets.push(socket);
      return { socket, of: (wanted: string) => heard.filter(({ event }) => event === wanted) };
    }

    const headers = { authorization: `Bearer ${token}` };
    /** By series, such as `gendeck_devices{status="online"}`. */
    async function metrics() {
      const text = await (await fetch(`${origin}/metrics`, { headers })).text();
      return Object.fromEntries([...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
    }
    return { ...started, ...callerOf(origin, headers), origin, watch, metrics };
  }

  async function stop() {
    for (const socket of sockets) socket.close();
    for (const { child } of runs) child.kill('SIGKILL');
    await Promise.all(runs.map(({ ended }) => ended));
    rmSync(folder, { recursive: true, force: true });
  }

  /** The names of the files that wait in a worker's spool, or in any of the shared folder. */
  const spooledBy = (name?: string) =>
    readdirSync(join(sharedDir, 'spool', name ? `workers/${name}` : ''), { recursive: true })
      .map((path) => basename(path))
      .filter((file) => file.endsWith('.spool'));

  return { run, start, stop, token, sharedDir, spooledBy };
}
