import { vi } from 'vitest';
import { startTestApp } from './app';
import { kutaiUnit, type StandIn, type StandInUnit, startStandIn } from './stand-in';

export const eventually = <Result>(probe: () => Promise<Result> | Result) =>
  vi.waitUntil(probe, { timeout: 30_000, interval: 50 });

/** An ATS-245-DC in AUTO with remote control enabled, which follows its mode coils. */
export function obedientSwitch() {
  const unit = kutaiUnit('ATS-245-DC', { discrete: { 0: 1, 1: 1 }, coil: { 1: 1 }, holding: { 1: 1, 32: 1 } });
  unit.onWrite = ({ address }) => {
    for (const mode of [1, 2, 3]) unit.discrete[mode] = unit.coil[mode] = Number(mode === address);
    unit.holding[0] = address - 1;
  };
  return unit;
}

/** The whole server, with helpers that put a stand-in controller on it and send it commands. */
export async function startControlBench() {
  const app = await startTestApp();
  const site = await app.ok('POST', '/sites', { name: 'Plant room', timeZone: 'UTC' });
  const standIns: StandIn[] = [];
  const { stop } = app;

  /** It is polled once a minute, so that only a fresh read can know of a change at the panel. */
  async function addDevice(model: string, unit: StandInUnit, fields = {}) {
    const standIn = await startStandIn({ 1: unit });
    const name = `Device ${standIns.push(standIn)}`;
    const input = { siteId: site.id, name, model, link: standIn.link, controlEnabled: true, pollIntervalMs: 60_000 };
    const { id } = await app.ok('POST', '/devices', { ...input, timeoutMs: 3000, ...fields });
    await eventually(async () => (await app.ok('GET', `/devices/${id}`)).status === 'online');
    const send = (command: string, body = {}, headers?: Record<string, string>) =>
      app.ok('POST', `/devices/${id}/commands`, { command, confirm: name, ...body }, headers);
    return {
      id,
      name,
      unit,
      standIn,
      send,
      run: async (command: string, body = {}) => outcome(await send(command, body)),
    };
  }

  const outcome = ({ id }: { id: string }) =>
    eventually(async () => {
      const command = await app.ok('GET', `/commands/${id}`);
      return command.status !== 'pending' && command;
    });

  return Object.assign(app, {
    site,
    addDevice,
    outcome,
    async stop() {
      await stop();
      await Promise.all(standIns.map((standIn) => standIn.close()));
    },
  });
}
