import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, test } from 'vitest';
import { launch } from '../support/simulator-process';

/** Debian's packages are installed for this one, whichever is first on the PATH. */
export const PYTHON = '/usr/bin/python3';
export const NGINX = '/usr/sbin/nginx';

const PROBES = {
  pdftotext: ['pdftotext', '-v'],
  // The server script is written for pymodbus 3.0, as in Debian 12. Later versions have moved these.
  pymodbus: [PYTHON, '-c', 'import pymodbus.server.async_io, pymodbus.other_message'],
  mbpoll: ['mbpoll', '-V'],
  nginx: [NGINX, '-v'],
  openssl: ['openssl', 'version'],
  socat: ['socat', '-V'],
};

/** A test that is skipped where a tool is missing, except in CI, where it then fails. */
export function testWith(...tools: (keyof typeof PROBES)[]) {
  const present = ([command, ...args]: string[]) => spawnSync(command, args).status === 0;
  return test.runIf(process.env.CI || tools.every((tool) => present(PROBES[tool])));
}

/** The two ends of a serial cable. */
export async function serialCable() {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-serial-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [near, far] = [join(folder, 'near'), join(folder, 'far')];
  const socat = launch('socat', '-d', '-d', `pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`);
  await socat.prints(/starting data transfer loop/);
  return { near, far, unplug: () => socat.child.kill() };
}
