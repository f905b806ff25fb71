// Our simulator against a client built on libmodbus.
import { expect } from 'vitest';
import { launch, simulate } from '../support/simulator-process';
import { serialCable, testWith } from './tools';

const [COILS, DISCRETE_INPUTS, INPUT_REGISTERS, HOLDING_REGISTERS] = [0, 1, 3, 4];

async function expectToServe(...target) {
  const mbpoll = (table, address, ...rest) =>
    launch('mbpoll', ...`-1 -0 -o 5 -a 7 -t ${table} -r ${address}`.split(' '), ...target, ...rest).ended;
  async function values(table, address, count) {
    const { stdout } = await mbpoll(table, address, '-c', String(count));
    return [...stdout.matchAll(/^\[\d+\]:\s+(\d+)/gm)].map(([, value]) => Number(value));
  }

  expect(await values(DISCRETE_INPUTS, 1, 3)).toEqual([1, 0, 0]);
  expect((await values(INPUT_REGISTERS, 3, 1))[0] / 10).toBeCloseTo(60, 0);

  // Coil 2 is Off, the only mode that takes settings.
  expect(await mbpoll(COILS, 2, '1')).toMatchObject({ code: 0 });
  expect(await values(COILS, 1, 3)).toEqual([0, 1, 0]);
  expect(await mbpoll(HOLDING_REGISTERS, 3, '9', '14')).toMatchObject({ code: 0 });
  expect(await values(HOLDING_REGISTERS, 3, 2)).toEqual([9, 14]);

  expect((await mbpoll(INPUT_REGISTERS, 8)).stderr).toContain('Illegal data address');
}

testWith('mbpoll')('reads, writes and gets an exception over TCP', async () => {
  const { hostname, port } = new URL((await simulate('ats-245-dc@7', 'tcp://127.0.0.1:0')).link);
  await expectToServe('-p', port, hostname);
});

testWith('mbpoll', 'socat')('does so over a serial port, whose loss ends the simulator', async () => {
  const { near, far, unplug } = await serialCable();
  const { ended } = await simulate('hgm8151,ats-245-dc@7', `serial://${far}`);
  await expectToServe('-m', 'rtu', '-b', '9600', '-P', 'none', near);
  unplug();
  expect(await ended).toMatchObject({ code: 1, stderr: `gendeck: The serial port ${far} has gone away.\n` });
});
