import { notFound } from '@/lib/errors';
import type { Context } from '../context';
import { Wires } from '../modbus/wires';
import { createAnnouncer } from './announcer';
import { Beat } from './beat';
import { Poller } from './poller';
import { probe } from './probe';
import { readOnce } from './read-once';
import { targetOf } from './target';
import { takeTurn } from './turn';
import type { Worker } from './types';

export function startWorker({ events, log, now }: Pick<Context, 'events' | 'log' | 'now'>): Worker {
  const wires = new Wires();
  const beat = new Beat();
  const pollers = new Map<string, Poller>();
  const announce = createAnnouncer({ events, log });
  let stopped = false;
  const onAwaited = (deviceId: string) => pollers.get(deviceId)?.favour();
  events.on('poll.awaited', onAwaited);

  return {
    watch(device) {
      if (stopped) return;
      const previous = pollers.get(device.id);
      if (previous && targetOf(previous.snapshot.device) === targetOf(device)) {
        return previous.edit(device);
      }
      // The new poller comes first, so that a wire which both use stays open.
      const poller = new Poller(device, { wires, beat, announce, log, now });
      pollers.set(device.id, poller);
      if (!previous) return;
      void previous.stop();
      announce(poller.snapshot, [...poller.snapshot.readings.profile.points.keys()]);
    },

    forget(deviceId) {
      void pollers.get(deviceId)?.stop();
      pollers.delete(deviceId);
    },

    snapshot: (deviceId) => pollers.get(deviceId)?.snapshot,

    async takeTurn(deviceId, withinMs, work, urgent) {
      const poller = pollers.get(deviceId);
      if (!poller) throw notFound('device');
      return takeTurn(wires, poller, withinMs, work, urgent);
    },

    refresh: (deviceId, { settings = true } = {}) => pollers.get(deviceId)?.refresh(settings),

    testConnection: (input) => readOnce(wires, input),

    probe: (input, signal) => probe(wires, input, signal),

    wireOf(deviceId) {
      const own = pollers.get(deviceId);
      const key = own && wires.keyOf(own.snapshot.device.link);
      return [...pollers.values()]
        .filter(({ snapshot }) => wires.keyOf(snapshot.device.link) === key)
        .map(({ snapshot, reader }) => ({ snapshot, traffic: reader.traffic }));
    },

    async stop() {
      stopped = true;
      events.off('poll.awaited', onAwaited);
      const stopping = [...pollers.values()].map((poller) => poller.stop());
      pollers.clear();
      wires.close();
      await Promise.all(stopping);
    },
  };
}
