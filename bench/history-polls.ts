import type { Device } from '@/lib/api/fleet';
import type { Contact } from '@/lib/api/state';
import { DeviceImage } from '@/lib/readings/image';
import { plantOf } from '@/lib/readings/plant';
import type { SimulatedController } from '@/server/simulator/controller';
import type { DeviceSnapshot } from '@/server/worker/types';

const CONTACT: Contact = {
  status: 'online',
  lastSeenAt: null,
  problem: null,
  identity: null,
  warnings: [],
  achievedIntervalMs: null,
};

/** Reads and decodes all of a simulated controller's registers, with no socket, and gives the event of that poll. */
export function createPoller(device: Device, controller: SimulatedController) {
  const { profile } = controller.registers;
  const readings = new DeviceImage(profile);
  const blocks = profile.readable.map(({ table, first, last }) => ({ table, address: first, count: last - first + 1 }));
  return (at: number): [DeviceSnapshot, number[]] => {
    for (const block of blocks) readings.apply(block, controller.read(block.table, block.address, block.count));
    return [{ device, contact: CONTACT, readings, plant: plantOf(readings), at }, readings.takeChanges()];
  };
}
