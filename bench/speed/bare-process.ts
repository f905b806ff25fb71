// The least that a poller can do: a timer and a socket a device. It copies the replies, and stores and judges nothing.
import { connect } from 'node:net';
import { serveCalls } from './child';
import { blocksOf, type Endpoint, INTERVAL_MS, READ_FUNCTIONS } from './fleet-plan';

function poll({ model, port }: Endpoint): void {
  const blocks = blocksOf(model).map(({ table, address, count }, index) => {
    const request = Buffer.of(0, index, 0, 0, 0, 6, 1, READ_FUNCTIONS[table], 0, 0, 0, 0);
    request.writeUInt16BE(address, 8);
    request.writeUInt16BE(count, 10);
    return { request, data: Buffer.alloc(2 * count) };
  });
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  let asked = 0;
  const ask = (index: number) => {
    const block = blocks[(asked = index)];
    if (block) socket.write(block.request);
  };
  socket.on('data', (reply: Buffer) => {
    const block = blocks[asked];
    if (block) reply.copy(block.data, 0, 9);
    ask(asked + 1);
  });
  setInterval(ask, INTERVAL_MS, 0);
}

const calls = {
  poll(endpoints: Endpoint[]) {
    endpoints.forEach((endpoint, index) => setTimeout(poll, (index * INTERVAL_MS) / endpoints.length, endpoint));
  },
};

export type BareCalls = typeof calls;
serveCalls(calls);
