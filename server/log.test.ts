import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';

/** Logs 40 MB, says how much of it waits, and logs once more when that has gone. */
const PROGRAM = `
  const log = require(${JSON.stringify(`${import.meta.dirname}/log.ts`)}).createLog('info');
  for (let line = 0; line < 4000; line++) log.info('x'.repeat(10_000));
  process.send(process.stdout.writableLength);
  process.stdout.write('', () => setImmediate(() => (log.info('The end'), process.disconnect())));`;

async function startLogging(stdout) {
  const child = spawn(process.execPath, ['--import', 'tsx', '-e', PROGRAM], {
    stdio: ['ignore', stdout, 'inherit', 'ipc'],
  });
  onTestFinished(() => void child.kill());
  const exited = once(child, 'exit').then(([code]) => code);
  const [waitingBytes] = await once(child, 'message');
  return { child, exited, waitingBytes };
}

test('a log that nobody reads is bounded, and says later what it dropped', { timeout: 60_000 }, async () => {
  const { child, exited, waitingBytes } = await startLogging('pipe');
  expect(waitingBytes).toBeLessThan(5_000_000);
  const lines = (await text(child.stdout))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const [notice, last] = lines.splice(-2);
  expect([lines.length + notice.dropped, last.msg]).toEqual([4000, 'The end']);
  expect(await exited).toBe(0);
});

test.skipIf(!existsSync('/dev/full'))('a log on a full disk ends nothing', { timeout: 60_000 }, async () => {
  const full = openSync('/dev/full', 'w');
  onTestFinished(() => closeSync(full));
  expect(await (await startLogging(full)).exited).toBe(0);
});
