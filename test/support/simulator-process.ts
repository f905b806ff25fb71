import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

const GENDECK = join(import.meta.dirname, '../../dist/gendeck.js');

/** Runs a program until it ends, or the test does. */
export function launch(command: string, ...args: string[]) {
  const child = spawn(command, args);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(async () => void (child.kill('SIGKILL'), await ended));

  /** Waits for the pattern on either stream, and gives its first group. */
  async function prints(pattern: RegExp) {
    const all = () => output.stdout + output.stderr;
    await expect.poll(all, { timeout: 30_000 }).toMatch(pattern);
    return pattern.exec(all())[1];
  }
  return { child, ended, prints };
}

export const gendeck = (...args: string[]) => launch(process.execPath, GENDECK, ...args);

/** The built `gendeck simulate`, once it listens. */
export async function simulate(...args: string[]) {
  const simulator = gendeck('simulate', ...args);
  return { ...simulator, link: await simulator.prints(/Listening on (\S+)\n/) };
}

/** The state that the built `gendeck read` prints. */
export async function read(...args: string[]) {
  const { stdout, stderr } = await gendeck('read', ...args, '--json', '--timeout', '5000').ended;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
