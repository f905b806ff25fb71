import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';
import { requireModel } from '@/lib/profiles';
import { eventually, obedientSwitch } from './control';
import { smartGenUnit, startStandIn } from './stand-in';

const COUNTER = 'engine.batteryVoltage';

/**
 * A site with a switch, and a generator controller whose battery voltage numbers its polls. It jumps at each, so that
 * history keeps them all, and a lost or doubled one shows.
 */
export async function startCountingPlant(call) {
  const { address } = requireModel('hgm8151')
    .profile()
    .points.find(({ key }) => key === COUNTER).source;
  const generator = smartGenUnit('hgm8151');
  const transferSwitch = obedientSwitch();
  /** When each poll was answered, by the monotonic clock. */
  const polledAtMs: number[] = [];
  generator.refuse = (request) => {
    if (request.count > 1 && request.address <= address && address < request.address + request.count) {
      const number = polledAtMs.push(performance.now());
      generator.holding[address] = number + (number % 2) * 10_000;
    }
    return undefined;
  };

  const site = await call('POST', '/sites', { name: 'Plant room', timeZone: 'UTC' });
  const standIns = [];
  async function add(name, model, unit) {
    const standIn = await startStandIn({ 1: unit });
    standIns.push(standIn);
    onTestFinished(() => standIn.close());
    const fields = { siteId: site.id, name, model, link: standIn.link, timeoutMs: 10_000 };
    const { id } = await call('POST', '/devices', { ...fields, pollIntervalMs: 200, controlEnabled: true });
    await eventually(async () => (await call('GET', `/devices/${id}`)).status === 'online');
    return id;
  }
  const generatorId = await add('Generator', 'hgm8151', generator);
  const switchId = await add('Switch', 'ats-245-dc', transferSwitch);

  return {
    ...{ site, generatorId, switchId, transferSwitch, polledAtMs, standIns },
    setOverspeed: (isOn: boolean) => void (generator.holding[1] = isOn ? 0b10 : 0),
    async morePolls(count: number) {
      const wanted = polledAtMs.length + count;
      await eventually(() => polledAtMs.length >= wanted);
    },
    overspeeds: async () =>
      (await call('GET', '/alarms?state=all')).items.filter(({ point }) => point === 'shutdown.overspeed'),
    /** The numbers of the stored polls, in the order of their times. Fails on a row that is in its table twice. */
    async storedPolls(db): Promise<number[]> {
      const doubled = await db.$queryRaw`
        (SELECT at FROM readings GROUP BY stream_id, at HAVING count(*) > 1)
        UNION (SELECT at FROM incident_readings GROUP BY stream_id, at HAVING count(*) > 1)`;
      if (doubled.length > 0) throw new Error(`${doubled.length} polls are stored twice`);
      const rows = await db.$queryRaw`
        SELECT DISTINCT time, round(mean * 10)::int % 10000 AS number FROM history
        WHERE device_id = ${generatorId}::uuid AND point = ${COUNTER} AND level = 'readings' AND mean IS NOT NULL
        ORDER BY time`;
      return rows.map(({ number }) => number);
    },
  };
}

/** A socket that never reconnects, and keeps what it hears. */
export async function openScreen(origin: string, token: string, deviceId: string) {
  const socket = io(origin, { auth: { token }, transports: ['websocket'], reconnection: false });
  onTestFinished(() => void socket.close());
  const screen = { socket, updates: 0, storage: { down: false, alarms: [] } };
  socket.on('device.updated', () => screen.updates++).on('storage.changed', (state) => (screen.storage = state));
  await socket.emitWithAck('watch', { details: [deviceId] });
  return screen;
}

export const numbersFrom = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
