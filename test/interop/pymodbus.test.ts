// Our client against a server that shares none of our code.
import { join } from 'node:path';
import { expect } from 'vitest';
import { launch, read } from '../support/simulator-process';
import { PYTHON, serialCable, testWith } from './tools';

const serve = (where) =>
  launch(PYTHON, join(import.meta.dirname, 'pymodbus_server.py'), where).prints(/^(\S+:\/\/\S+)\n/m);

async function expectToRead(link) {
  const { mode, sources, identity, points } = await read('ats-245-dc', link, '--unit', '7');
  expect([mode, identity.serialNumber]).toEqual(['auto', 'PY0001']);
  expect(sources).toMatchObject([
    { live: true, onLoad: true },
    { live: false, onLoad: false },
  ]);
  expect(Object.fromEntries(points.map(({ key, value }) => [key, value]))).toMatchObject({
    'mode.autoCoil': true,
    'utility.voltageL1L2': 221.5,
    'utility.frequency': 59.9,
    'settings.returnDelay': 45,
  });
}

testWith('pymodbus').each(['tcp', 'rtu-over-tcp'])('reads all four tables and the identity over %s', async (type) => {
  await expectToRead(await serve(type));
});

testWith('pymodbus', 'socat')('reads them over a serial port', async () => {
  const { near, far } = await serialCable();
  await serve(far);
  await expectToRead(`serial://${near}`);
});
