import { type Fleet, startFleet } from '@/server/fleet';
import { startLive } from '@/server/live';
import { startWorker } from '@/server/worker';
import type { Worker } from '@/server/worker/types';
import { startTestParts } from './parts';
import { smartGenUnit, type StandIn, startStandIn } from './stand-in';

/** Sign-in, the worker, the fleet and the socket, with helpers that make sites and stand-in generators. */
export async function startTestFleet() {
  const inside = {} as { worker: Worker; fleet: Fleet };
  const app = await startTestParts(async (context, auth, { server, settings }) => {
    const worker = startWorker(context);
    const fleet = await startFleet(context, worker);
    Object.assign(inside, { worker, fleet });
    return [worker, fleet, startLive(context, { server, auth, worker, settings })];
  });
  const standIns: StandIn[] = [];
  const { stop } = app;
  let names = 0;

  const addSite = () => app.ok('POST', '/sites', { name: `Site ${++names}`, timeZone: 'UTC' });

  async function addDevice(fields = {}) {
    const unit = smartGenUnit('hgm8151');
    const standIn = await startStandIn({ 1: unit });
    standIns.push(standIn);
    const input = {
      name: `Generator ${++names}`,
      model: 'hgm8151',
      link: standIn.link,
      pollIntervalMs: 100,
      ...fields,
    };
    const device = await app.ok(
      'POST',
      '/devices',
      'siteId' in input ? input : { ...input, siteId: (await addSite()).id },
    );
    return { device, unit, standIn };
  }

  return Object.assign(app, {
    inside,
    addSite,
    addDevice,
    async stop() {
      await stop();
      await Promise.all(standIns.map((standIn) => standIn.close()));
    },
  });
}
