import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { testWith } from '@/test/interop/tools';
import { plugIn, scratchPath, serialLink } from '@/test/support/serial-port';
import { sealed, smartGenUnit, startStandIn } from '@/test/support/stand-in';
import { openSerial } from './serial';

testWith('socat')('a port that hangs up between two reads is closed', { timeout: 30_000 }, async () => {
  const standIn = await startStandIn({ 1: smartGenUnit('hgm8151') }, 'rtu-over-tcp');
  onTestFinished(() => standIn.close());
  const path = scratchPath();
  const unplug = await plugIn(path, standIn);
  const stream = await openSerial(serialLink(path));
  onTestFinished(() => void stream.destroy());

  stream.once('data', () => {
    void unplug();
    // Holds the next read back until the other end has gone.
    spawnSync('sh', ['-c', 'while [ -L "$0" ]; do sleep 0.05; done; sleep 0.2', path], { timeout: 10_000 });
  });
  stream.write(sealed([1, 3, 0, 0, 0, 1]));
  await once(stream, 'close');
  expect(stream.destroyed).toBe(true);
});
