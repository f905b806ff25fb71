import { io, type Socket } from 'socket.io-client';
import type { ClientEvents, ServerEvents } from '@/lib/api/events';
import { atEnd } from './cleanup';
import type { BenchDevice, GenDeck } from './gendeck';

const SUMMARIES_A_CLIENT = 10;

export interface Client {
  socket: Socket<ServerEvents, ClientEvents>;
  /** The one that it watches in detail. */
  device: BenchDevice;
}

/** Each client sees all sites, and watches one device in detail and a few others in summary. */
export async function connectClients({ origin, token, devices }: GenDeck, count: number): Promise<Client[]> {
  const watchable = devices.filter(({ watchesUtility }) => watchesUtility);
  const clients: Client[] = [];
  for (let index = 0; index < count; index++) {
    const device = watchable[Math.floor((index * watchable.length) / count)];
    if (!device) throw new Error('There is no device to watch.');
    const socket: Client['socket'] = io(origin, {
      auth: { token },
      transports: ['websocket'],
      forceNew: true,
      reconnection: false,
    });
    atEnd(() => socket.close());
    await new Promise<void>((resolve, reject) => socket.once('connect', resolve).once('connect_error', reject));
    const first = (index * SUMMARIES_A_CLIENT) % devices.length;
    const summaries = devices.slice(first, first + SUMMARIES_A_CLIENT).map(({ id }) => id);
    await new Promise<void>((resolve, reject) => {
      socket.emit('watch', { summaries, details: [device.id] }, ({ error }) =>
        error ? reject(new Error(error.message)) : resolve(),
      );
    });
    clients.push({ socket, device });
  }
  return clients;
}
