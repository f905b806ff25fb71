import { spawn, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const BUILT = [process.execPath, join(import.meta.dirname, '../../dist/gendeck.js')];
const START_PATIENCE_MS = 120_000;

interface LaunchOptions extends Pick<SpawnOptions, 'cwd' | 'uid' | 'gid'> {
  /** What stands for `gendeck`. The checkout's build if left out. */
  command?: string[];
  env?: Record<string, string>;
}

/** Runs `gendeck` with none of this machine's own settings. */
export function launch(args: string[], { command = BUILT, env, ...options }: LaunchOptions = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GENDECK_|DATABASE_URL$|VITEST|TEST$)/.test(name),
  );
  const child = spawn(command[0], [...command.slice(1), ...args], {
    ...options,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  return { child, output, ended };
}

export interface ProductOptions extends LaunchOptions {
  demo?: boolean;
  /** Creates an administrator with an API token. Without it, the product prints a set-up link. */
  admin?: boolean;
  /** A new folder, which `stop` removes, if left out. */
  dataDir?: string;
}

/** The built product, on a free port and with a data folder of its own. */
export class Product {
  readonly admin = { email: 'admin@example.com', password: 'a long test password' };
  readonly token = randomBytes(24).toString('hex');
  readonly dataDir: string;
  origin = '';
  setupLink: string | undefined;
  #options: ProductOptions;
  #run: ReturnType<typeof launch> | undefined;

  constructor(options: ProductOptions = {}) {
    this.#options = options;
    this.dataDir = options.dataDir ?? mkdtempSync(join(tmpdir(), 'gendeck-product-'));
  }

  /** All that it has printed since it was last started. */
  get output() {
    return this.#run ? this.#run.output.stdout + this.#run.output.stderr : '';
  }

  /** Waits until it is ready. Started again, it has the same port and data. */
  async start() {
    const { demo, admin, command, cwd, uid, gid } = this.#options;
    const { email, password } = this.admin;
    const env = {
      GENDECK_DEMO_DAYS: '0',
      ...(admin && { GENDECK_ADMIN_EMAIL: email, GENDECK_ADMIN_PASSWORD: password, GENDECK_ADMIN_TOKEN: this.token }),
      ...this.#options.env,
    };
    const port = this.origin ? new URL(this.origin).port : '0';
    const args = ['serve', '--port', port, '--data-dir', this.dataDir, ...(demo ? ['--demo'] : [])];
    const { child, output } = (this.#run = launch(args, { command, cwd, uid, gid, env }));

    for (const deadline = Date.now() + START_PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
      const origin = /running at (\S+)\n/.exec(output.stdout)?.[1];
      if (origin) {
        this.origin = origin;
        this.setupLink = /one-time link:\n(\S+)/.exec(output.stdout)?.[1];
        return this;
      }
      if (child.exitCode !== null || child.signalCode) break;
    }
    await this.stop();
    throw new Error(`GenDeck did not start:\n${this.output}`);
  }

  /** Ends the process and keeps its data. Gives its exit code. */
  async kill(signal: NodeJS.Signals = 'SIGTERM') {
    this.#run?.child.kill(signal);
    return (await this.#run?.ended)?.code;
  }

  async restart(signal?: NodeJS.Signals) {
    await this.kill(signal);
    return this.start();
  }

  async stop() {
    await this.kill();
    if (!this.#options.dataDir) rmSync(this.dataDir, { recursive: true, force: true });
  }

  /** Calls /api/v1 as the administrator, and gives the JSON of a successful answer. */
  async api(method: string, path: string, body?: unknown) {
    const response = await fetch(`${this.origin}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }
}

export const startProduct = (options?: ProductOptions) => new Product(options).start();
