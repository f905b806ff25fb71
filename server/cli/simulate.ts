import { createInterface } from 'node:readline';
import { parseLink, urlOf, type Link } from '@/lib/api/link';
import { messageOf } from '@/lib/errors';
import type { Bus } from '../simulator/modbus/converse';
import { listenOnSerial, listenOnSocket, type Listener } from '../simulator/modbus/listen';
import { obey } from './simulate-console';
import { createUnits, type BusUnit, type UnitFlags } from './simulate-units';

const DEFAULT_LINK = 'tcp://127.0.0.1:5020';
/** So that the first request after a long wait has little time to make up. */
const CATCH_UP_EVERY_MS = 60_000;
const ANY_PORT = /(?<=tcp:\/\/.*):0\/?$/i;

/** A link to listen on may also have port 0, which none to dial can. */
function parseOwnLink(text: string): Link {
  const link = parseLink(text.replace(ANY_PORT, ''));
  return link.type !== 'serial' && ANY_PORT.test(text) ? { ...link, port: 0 } : link;
}

function listen(link: Link, units: ReadonlyMap<number, BusUnit>, onError: Bus['onError']): Promise<Listener> {
  const bus: Bus = {
    onError,
    unitAt(unitId) {
      const unit = units.get(unitId);
      unit?.catchUp();
      return unit?.silent ? undefined : unit?.controller;
    },
  };
  if (link.type === 'serial') return listenOnSerial(link, bus);
  // Several units share a gateway's port, not a controller's.
  const [only] = units.size === 1 ? units.values() : [];
  return listenOnSocket(link, bus, only?.controller.portLimits);
}

/** The end of the input ends only the commands. Returns a function that stops taking them. */
function takeCommands(units: ReadonlyMap<number, BusUnit>): () => void {
  const lines = createInterface({ input: process.stdin, terminal: false });
  lines.on('error', () => lines.close());
  lines.on('line', (line) => {
    try {
      if (line.trim()) console.log(obey(line, units));
    } catch (error) {
      console.error(`gendeck: ${messageOf(error)}`);
    }
  });
  return () => process.stdin.destroy();
}

/** Serves until `signal` aborts. A fault of the simulation, or the loss of its serial port, ends it with that error. */
export async function simulateCommand(models: string, link: string | undefined, flags: UnitFlags, signal: AbortSignal) {
  // A clock that is never set back or forward, under a simulation that may run for days.
  const units = createUnits(models, flags, () => performance.timeOrigin + performance.now());
  const failure = new AbortController();
  const listener = await listen(parseOwnLink(link ?? DEFAULT_LINK), units, (error) => failure.abort(error));

  for (const [unitId, { controller }] of units) {
    console.log(`Unit ${unitId}: simulated ${controller.model.vendor} ${controller.model.name}`);
  }
  console.log(`Listening on ${urlOf(listener.link)}\nType "help" for commands.`);
  const stopCommands = takeCommands(units);
  const timer = setInterval(() => units.forEach((unit) => unit.catchUp()), CATCH_UP_EVERY_MS);

  await new Promise((resolve) => {
    for (const end of [signal, failure.signal]) end.addEventListener('abort', resolve);
    if (signal.aborted) resolve(null);
  });
  clearInterval(timer);
  stopCommands();
  await listener.close();
  failure.signal.throwIfAborted();
}
