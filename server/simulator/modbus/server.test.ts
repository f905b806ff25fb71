import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import ModbusRTU from 'modbus-serial';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bytes, hexOf, simulatedSite } from '@/test/support/simulated-site';
import { LOOPBACK, serveModbus } from './server';

const readPhases = (id, unit = '01') => `00 ${id} 00 00 00 06 ${unit} 03 00 01 00 01`;
const threePhases = (id) => `00 ${id} 00 00 00 05 01 03 02 00 01`;

async function setUp(options = {}) {
  const [ats] = simulatedSite({ controllers: [{ model: 'ats-245-dc' }] }).controllers;
  const onError = vi.fn();
  const unitAt = (unitId) => (unitId === 1 ? ats : undefined);
  const server = await serveModbus({ port: 0, unitAt, onError, limits: ats.portLimits, ...options });
  onTestFinished(() => server.close());

  async function dial() {
    const socket = connect({ port: server.port, host: LOOPBACK, noDelay: true }).on('error', () => {});
    const chunks = [];
    socket.on('data', (chunk) => chunks.push(chunk));
    const closed = new Promise((resolve) => socket.on('close', resolve));
    await once(socket, 'connect');
    const hears = (hex) => expect.poll(() => hexOf(Buffer.concat(chunks)), { timeout: 4000 }).toBe(hex);
    return { socket, closed, hears, send: (hex) => socket.write(bytes(hex)) };
  }
  return { server, dial, onError };
}

test('a stock Modbus client reads and writes', async () => {
  const { server } = await setUp();
  const client = new ModbusRTU();
  await client.connectTCP(LOOPBACK, { port: server.port });
  await client.writeCoil(2, true);
  await client.writeRegisters(3, [9, 14]);
  expect((await client.readHoldingRegisters(0, 5)).data).toEqual([1, 1, 0, 9, 14]);
  expect((await client.readInputRegisters(3, 1)).data).toEqual([600]);
  await expect(client.readInputRegisters(8, 1)).rejects.toMatchObject({ modbusCode: 2 });
});

test('requests may be split or joined, and one for another unit gets no answer', async () => {
  const client = await (await setUp()).dial();
  const stream = bytes(readPhases('0a') + readPhases('0b', '02') + readPhases('0c'));
  client.socket.write(stream.subarray(0, 27));
  await client.hears(threePhases('0a'));
  client.socket.write(stream.subarray(27));
  await client.hears(`${threePhases('0a')} ${threePhases('0c')}`);
});

test('half a request is thrown away after its time', async () => {
  const client = await (await setUp({ limits: { partialRequestMs: 20 } })).dial();
  client.send(`${readPhases('01')} 00 02 00`);
  await client.hears(threePhases('01'));
  await sleep(40);
  client.send(readPhases('03'));
  await client.hears(`${threePhases('01')} ${threePhases('03')}`);
});

test('what is not Modbus ends that connection alone', async () => {
  const { dial } = await setUp();
  const [browser, client] = [await dial(), await dial()];
  browser.socket.write('GET / HTTP/1.1\r\n\r\n');
  await browser.closed;
  client.send(readPhases('01'));
  await client.hears(threePhases('01'));
});

test('a KCU-70 turns a fourth connection away', async () => {
  const { dial } = await setUp();
  const clients = [await dial(), await dial(), await dial()];
  await (
    await dial()
  ).closed;
  for (const client of clients) {
    client.send(readPhases('01'));
    await client.hears(threePhases('01'));
  }
});

test('an idle connection is dropped', async () => {
  const client = await (await setUp({ limits: { idleMs: 50 } })).dial();
  await client.closed;
  expect(client.socket.readableEnded).toBe(true);
});

test('a fault in the simulation is reported, and the process lives', async () => {
  const fault = new Error('broken');
  const { dial, onError } = await setUp({
    unitAt() {
      throw fault;
    },
  });
  const client = await dial();
  client.send(readPhases('01'));
  await client.closed;
  expect(onError).toHaveBeenCalledWith(fault);
});

test('a taken port is refused', async () => {
  const { server } = await setUp();
  await expect(setUp({ port: server.port })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});
