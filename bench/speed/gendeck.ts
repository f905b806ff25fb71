// The built product, as a user would run it: in a process of its own, on its embedded PostgreSQL.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SocketLink } from '@/lib/api/link';
import { withDatabase } from '@/server/cli/user-database';
import type { Db } from '@/server/db/client';
import { readSettings } from '@/server/settings';
import { end } from './child';
import { atEnd, temporaryFolder } from './cleanup';
import { type Endpoint, INTERVAL_MS } from './fleet-plan';
import { type Poller, type Simulator, waitFor } from './measure';

const PROGRAM = join(import.meta.dirname, '../../dist/gendeck.js');
const START_WITHIN_MS = 120_000;
const FLEET_PAGE_ASKS_EVERY_MS = 2000;
const CSV_HEADER = 'site,name,model,host,port,poll interval (ms),control';
const ADMIN = { email: 'admin@example.com', password: randomBytes(12).toString('hex') };

export interface BenchDevice extends Endpoint {
  id: string;
}

export class GenDeck implements Poller {
  readonly name = 'GenDeck';
  readonly devices: BenchDevice[] = [];

  private constructor(
    readonly pid: number,
    readonly origin: string,
    readonly token: string,
    private readonly dataDir: string,
  ) {}

  /** With `profileDir`, Node writes a CPU profile there when it stops. */
  static async start(profileDir?: string): Promise<GenDeck> {
    const dataDir = join(await temporaryFolder(), 'data');
    const token = randomBytes(24).toString('hex');
    const flags = profileDir ? ['--cpu-prof', `--cpu-prof-dir=${profileDir}`] : [];
    const child = spawn(process.execPath, [...flags, PROGRAM, 'serve', '--port', '0', '--data-dir', dataDir], {
      env: {
        PATH: process.env.PATH,
        NODE_ENV: 'production',
        GENDECK_ADMIN_EMAIL: ADMIN.email,
        GENDECK_ADMIN_PASSWORD: ADMIN.password,
        GENDECK_ADMIN_TOKEN: token,
      },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    atEnd(() => end(child));
    const origin = await new Promise<string>((resolve, reject) => {
      const fail = () => reject(new Error('GenDeck did not start.'));
      setTimeout(fail, START_WITHIN_MS).unref();
      child.once('exit', fail);
      createInterface(child.stdout).on('line', (line) => {
        const found = /running at (\S+)/.exec(line)?.[1];
        if (found) resolve(found);
        else if (/^\{"level":(?:[4-6]0|"warn"|"error"|"fatal")/.test(line)) console.error(line.slice(0, 300));
      });
    });
    return new GenDeck(child.pid ?? NaN, origin, token, dataDir);
  }

  async api<Answer>(method: string, path: string, body?: object | string): Promise<Answer> {
    const response = await fetch(`${this.origin}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(60_000),
    });
    if (response.ok) return (await response.json()) as Answer;
    throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  }

  /** Signs in and asks for the first page, since a server that has been used is larger and slower than a new one. */
  async visit(): Promise<void> {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(ADMIN) };
    const session = await fetch(`${this.origin}/api/v1/session`, request);
    const cookie = session.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ');
    const page = await fetch(this.origin, { headers: { cookie } });
    await page.text();
    if (!session.ok || !page.ok) throw new Error(`Signing in answered ${session.status}, and the page ${page.status}.`);
  }

  /** Asks as an open fleet page does, until the returned function is called. */
  openFleetPage(): () => Promise<void> {
    let isOpen = true;
    const asking = (async () => {
      for (; isOpen; await sleep(FLEET_PAGE_ASKS_EVERY_MS)) await this.api('GET', '/overview');
    })();
    return () => ((isOpen = false), asking);
  }

  query<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return withDatabase(readSettings({ dataDir: this.dataDir }, {}), work);
  }

  async growTo(simulator: Simulator, devices: number): Promise<void> {
    const endpoints = await simulator.call('growTo', this.name, devices);
    const rows = endpoints.map(
      ({ site, model, port }) => `Site ${site},${model},${model},127.0.0.1,${port},${INTERVAL_MS},yes`,
    );
    await this.api('POST', '/devices/import?allowControl=true', [CSV_HEADER, ...rows].join('\n'));
    const stored = await this.query((db) => db.device.findMany({ select: { id: true, link: true } }));
    const ids = new Map(stored.map(({ id, link }) => [(link as SocketLink).port, id]));
    this.devices.push(...endpoints.map((endpoint) => ({ ...endpoint, id: ids.get(endpoint.port) ?? '' })));
    // A new site's history is read once for its readiness, which is no part of a steady state.
    await waitFor('the readiness of the new sites', 300, async () => {
      const { items } = await this.api<{ items: { complete: boolean }[] }>('GET', '/readiness');
      return items.every(({ complete }) => complete);
    });
  }
}
