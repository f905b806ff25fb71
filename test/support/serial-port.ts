// Serial ports that lead to a stand-in, and can be plugged in and pulled out.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import type { StandIn } from './stand-in';

export const serialLink = (path: string, baudRate = 9600) =>
  ({ type: 'serial', path, baudRate, parity: 'none', stopBits: 1 }) as const;

/** A path where nothing is yet, in a folder that goes when the test ends. */
export function scratchPath() {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-serial-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'port');
}

/** Gives the function that unplugs it. */
export async function plugIn(path: string, standIn: StandIn) {
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${standIn.link.port}`]);
  const exited = once(socat, 'exit');
  async function unplug() {
    socat.kill();
    await exited;
  }
  onTestFinished(unplug);
  await vi.waitFor(() => expect(existsSync(path)).toBe(true), { timeout: 10_000, interval: 5 });
  return unplug;
}
