import type { Feed, Wiring } from '../api/topology';
import { GenDeckError } from '../errors';
import { canTransfer, conductorOf, ownGenerator, runsEngine, type Wirable } from './wiring';

const refusal = (field: string, message: string) => new GenDeckError('invalid_wiring', message, { field });

/** Every switch whose output reaches this feed. */
function switchesBehind(wiring: Wiring, feed: Feed | null, found = new Set<string>()): Set<string> {
  if (feed?.type !== 'switch' || found.has(feed.deviceId)) return found;
  found.add(feed.deviceId);
  const inputs = wiring.switches.find(({ deviceId }) => deviceId === feed.deviceId)?.inputs ?? [];
  for (const input of inputs) switchesBehind(wiring, input, found);
  return found;
}

function faultOfFeed(wiring: Wiring, feed: Feed, fed: Wirable, byId: Map<string, Wirable>): string | null {
  if (feed.type === 'bus' && !wiring.generators.some(({ bus }) => bus === feed.number)) {
    return `No generator is on bus ${feed.number}. Put its generators on it first.`;
  }
  if (!('deviceId' in feed)) return null;
  const feeder = byId.get(feed.deviceId);
  if (!feeder) return 'That device is not at this site.';
  if (feed.type === 'generator') {
    if (!runsEngine(feeder)) return `${feeder.name} is not a generator’s controller.`;
    const bus = wiring.generators.find(({ deviceId }) => deviceId === feeder.id)?.bus;
    return bus ? `${feeder.name} is on bus ${bus}. Choose the bus instead.` : null;
  }
  if (!wiring.switches.some(({ deviceId }) => deviceId === feeder.id)) {
    return `${feeder.name} is not among the switches, so it has no output.`;
  }
  return switchesBehind(wiring, feed).has(fed.id) ? `That makes a loop: ${fed.name} would feed itself.` : null;
}

/** Throws for the first thing that cannot be so, naming its field. */
export function checkWiring(wiring: Wiring, devices: readonly Wirable[]): void {
  const byId = new Map(devices.map((device) => [device.id, device]));
  const listed = new Set<string>();
  function take(field: string, id: string) {
    const device = byId.get(id);
    if (!device) throw refusal(field, 'That device is not at this site.');
    if (listed.has(id)) throw refusal(field, `${device.name} is listed twice.`);
    listed.add(id);
    return device;
  }

  wiring.generators.forEach(({ deviceId }, index) => {
    const field = `generators.${index}.deviceId`;
    const device = take(field, deviceId);
    if (!runsEngine(device)) throw refusal(field, `${device.name} is not a generator’s controller.`);
  });

  wiring.switches.forEach(({ deviceId, inputs }, index) => {
    const path = `switches.${index}`;
    const device = take(`${path}.deviceId`, deviceId);
    if (!canTransfer(device)) throw refusal(`${path}.deviceId`, `${device.name} cannot transfer a load.`);
    const [first, second] = inputs.map((feed) => feed && conductorOf(feed));
    if (runsEngine(device) && second !== conductorOf(ownGenerator(deviceId))) {
      throw refusal(`${path}.inputs.1`, `The second input of ${device.name} is its own generator.`);
    }
    if (first && first === second) {
      throw refusal(`${path}.inputs.${runsEngine(device) ? 0 : 1}`, 'The two inputs must have different sources.');
    }
    inputs.forEach((feed, side) => {
      const fault = feed && faultOfFeed(wiring, feed, device, byId);
      if (fault) throw refusal(`${path}.inputs.${side}`, fault);
    });
  });

  wiring.buses.forEach(({ number }, index) => {
    const field = `buses.${index}.number`;
    if (wiring.buses.findIndex((bus) => bus.number === number) < index) {
      throw refusal(field, `Bus ${number} is listed twice.`);
    }
    if (!wiring.generators.some(({ bus }) => bus === number)) throw refusal(field, `No generator is on bus ${number}.`);
  });
}

export function faultOfWiring(wiring: Wiring, devices: readonly Wirable[]): GenDeckError | null {
  try {
    checkWiring(wiring, devices);
    return null;
  } catch (error) {
    if (error instanceof GenDeckError) return error;
    throw error;
  }
}
