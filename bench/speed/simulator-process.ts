// Serves the devices, and notes what reaches them and when. It runs in a process of its own.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { scaled } from '@/lib/readings/decode';
import type { SimulatedController } from '@/server/simulator/controller';
import { serveCalls } from './child';
import { blocksOf, type Endpoint, frequencyOf, READ_FUNCTIONS } from './fleet-plan';
import { OUTAGE_SITES, type Plant, plantOf } from './plants';
import { judgeGap, type PollCounts } from './punctuality';

const WRITE_FUNCTIONS = [5, 6, 16];
const HERTZ = [59.7, 59.8, 59.9, 60, 60.1, 60.2, 60.3];

export interface Change {
  port: number;
  value: number;
  atMs: number;
}

interface Group {
  counts: PollCounts;
  sites: number;
}

const groups = new Map<string, Group>();
const held = new Map<number, { code: number; address: number; count: number; changes: number }>();
const writtenAtMs = new Map<number, number>();

function showHeld(port: number, request: Buffer, reply: Buffer): void {
  const register = held.get(port);
  if (register?.code !== reply[7] || !register) return;
  const offset = register.address - request.readUInt16BE(8);
  if (offset >= 0 && offset < request.readUInt16BE(10)) reply.writeUInt16BE(register.count, 9 + 2 * offset);
}

async function serve(plant: Plant, controller: SimulatedController, counts: PollCounts): Promise<number> {
  const [first] = blocksOf(controller.model.id);
  if (!first) throw new Error(`The ${controller.model.name} has nothing to poll.`);
  let polledAtMs = -Infinity;
  const countPoll = () => {
    const verdict = judgeGap(performance.now() - polledAtMs);
    polledAtMs = performance.now();
    if (verdict !== 'extra') counts.polls += 1;
    if (verdict === 'onTime') counts.onTime += 1;
  };
  // A poller has one request in flight, and on loopback it arrives whole.
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => socket.destroy());
    socket.on('data', (request: Buffer) => {
      const code = request.readUInt8(7);
      if (WRITE_FUNCTIONS.includes(code)) writtenAtMs.set(port, Date.now());
      const opensPoll = code === READ_FUNCTIONS[first.table] && request.readUInt16BE(8) === first.address;
      // FUXA asks for 100 registers at most. A check of the model, or a command's gate, asks for fewer.
      if (opensPoll && request.readUInt16BE(10) >= Math.min(first.count, 100)) countPoll();
      const reply = plant.replyTo(controller, request);
      showHeld(port, request, reply);
      socket.write(reply);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return port;
}

function groupOf(poller: string): Group {
  const group = groups.get(poller) ?? { counts: { atMs: 0, devices: 0, polls: 0, onTime: 0 }, sites: 0 };
  groups.set(poller, group);
  return group;
}

const calls = {
  /** Adds whole sites until `poller` has that many devices. Each poller's devices show the same values. */
  async growTo(poller: string, devices: number): Promise<Endpoint[]> {
    const group = groupOf(poller);
    const added: Endpoint[] = [];
    while (group.counts.devices < devices) {
      const site = group.sites++;
      const plant = plantOf(site);
      for (const [index, controller] of plant.controllers.entries()) {
        const port = await serve(plant, controller, group.counts);
        added.push({ model: controller.model.id, port, site, watchesUtility: index === 0 });
        group.counts.devices += 1;
      }
    }
    return added;
  },

  counts: (poller: string): PollCounts => ({ ...groupOf(poller).counts, atMs: performance.now() }),

  /** Holds one device's utility frequency at another value. */
  changeRegister({ model, port }: Endpoint): Change {
    const { source, scale } = frequencyOf(model);
    const changes = (held.get(port)?.changes ?? 0) + 1;
    const count = Math.round((HERTZ[changes % HERTZ.length] ?? NaN) / scale);
    held.set(port, { code: READ_FUNCTIONS[source.table], address: source.address, count, changes });
    return { port, value: scaled(count, scale), atMs: Date.now() };
  },

  /** When each port was last written to. */
  writes: () => [...writtenAtMs],

  loseUtility(): number {
    held.clear();
    const atMs = Date.now();
    for (const plant of new Set(Array.from({ length: OUTAGE_SITES }, (_, site) => plantOf(site)))) plant.loseUtility();
    return atMs;
  },
};

export type SimulatorCalls = typeof calls;
serveCalls(calls);
