import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from '@/lib/api/control';
import { messageOf } from '@/lib/errors';
import type { Client } from './clients';
import { frequencyOf, INTERVAL_MS } from './fleet-plan';
import type { BenchDevice, GenDeck } from './gendeck';
import { percentile, type Simulator } from './measure';
import { note, report, show } from './report';
import type { Change } from './simulator-process';

const COMMAND_EVERY_MS = 150;
/** A value is held for at least this long. One that has not arrived by then counts as never arriving. */
const HOLD_MS = 2500;

/** Changes a register at random moments, and times its way to each of the clients, which all watch `device`. */
async function timeChanges(simulator: Simulator, device: BenchDevice, clients: Client[], untilMs: number) {
  const { key } = frequencyOf(device.model);
  const arrivals = clients.map(({ socket }) => {
    const seen: Omit<Change, 'port'>[] = [];
    socket.on('device.updated', ({ points }) => {
      const [, value, quality] = points?.find((point) => point[0] === key) ?? [];
      if (quality === 'good') seen.push({ value: Number(value), atMs: Date.now() });
    });
    return seen;
  });
  const hold = () => sleep(HOLD_MS + Math.random() * INTERVAL_MS);
  // The first change is not timed, since the plant may be showing that very value.
  await simulator.call('changeRegister', device);
  await hold();
  const delaysMs: number[] = [];
  while (Date.now() < untilMs) {
    const change = await simulator.call('changeRegister', device);
    await hold();
    for (const seen of arrivals) {
      const arrival = seen.splice(0).find(({ value, atMs }) => value === change.value && atMs >= change.atMs);
      delaysMs.push((arrival?.atMs ?? Infinity) - change.atMs);
    }
  }
  return delaysMs;
}

/** Each device gets one command at most, so its port tells which write is whose. */
async function timeCommands(simulator: Simulator, gendeck: GenDeck, untilMs: number) {
  const sending: Promise<{ port: number; postedAtMs: number; acceptedAtMs: number }>[] = [];
  for (const { id, port, model } of gendeck.devices) {
    if (Date.now() >= untilMs) break;
    const postedAtMs = Date.now();
    const body = { command: 'mode.auto', confirm: model };
    sending.push(
      gendeck.api<Command>('POST', `/devices/${id}/commands`, body).then(
        ({ requestedAt }) => ({ port, postedAtMs, acceptedAtMs: Date.parse(requestedAt) }),
        (error: unknown) => (note(messageOf(error).slice(0, 200)), { port: NaN, postedAtMs, acceptedAtMs: postedAtMs }),
      ),
    );
    await sleep(2 * Math.random() * COMMAND_EVERY_MS);
  }
  const sent = await Promise.all(sending);
  await sleep(HOLD_MS);
  const writes = new Map(await simulator.call('writes'));
  return sent.map((command) => ({ ...command, writtenAtMs: writes.get(command.port) ?? Infinity }));
}

export async function measureLatency(simulator: Simulator, gendeck: GenDeck, clients: Client[], seconds: number) {
  const untilMs = Date.now() + seconds * 1000;
  const watchersOf = (device: BenchDevice) => clients.filter((client) => client.device === device);
  const watched = [...new Set(clients.map(({ device }) => device))];
  const [commands, ...changes] = await Promise.all([
    timeCommands(simulator, gendeck, untilMs),
    ...watched.map((device) => timeChanges(simulator, device, watchersOf(device), untilMs)),
  ]);

  const delaysMs = changes.flat();
  const toClient = `Register change to client, p99 of ${delaysMs.length} with ${clients.length} clients`;
  report(toClient, percentile(delaysMs, 99), ' ms', { atMost: INTERVAL_MS + 100 });
  const acceptedMs = commands.map(({ acceptedAtMs, writtenAtMs }) => writtenAtMs - acceptedAtMs);
  const postedMs = commands.map(({ postedAtMs, writtenAtMs }) => writtenAtMs - postedAtMs);
  report(`Command accepted to the wire, p99 of ${commands.length}`, percentile(acceptedMs, 99), ' ms', { atMost: 100 });
  note(
    `median ${show(percentile(acceptedMs, 50))} ms; p99 from sending the request ${show(percentile(postedMs, 99))} ms`,
  );
}
