// The edits that the form makes to a wiring, and the choices that it offers.
import type { Feed, Wiring } from '@/lib/api/topology';
import { canTransfer, conductorOf, MAX_BUSES, ownGenerator, runsEngine, type Wirable } from '@/lib/topology/wiring';

/** What a generator does. A number is the bus that it is on. */
type Role = 'plain' | 'transfers' | number;

const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);
const feedsOf = ({ switches }: Wiring) => switches.flatMap(({ inputs }) => inputs);

export const busesInUse = ({ generators }: Wiring) =>
  upTo(MAX_BUSES).filter((number) => generators.some(({ bus }) => bus === number));

export function roleOf({ generators }: Wiring, id: string): Role {
  const generator = generators.find(({ deviceId }) => deviceId === id);
  return generator ? (generator.bus ?? 'plain') : 'transfers';
}

export function rolesFor(wiring: Wiring, device: Wirable): Role[] {
  const buses = upTo(Math.min(MAX_BUSES, Math.max(0, ...busesInUse(wiring)) + 1));
  return ['plain', ...(canTransfer(device) ? (['transfers'] as const) : []), ...buses];
}

export function withRole(wiring: Wiring, deviceId: string, role: Role): Wiring {
  const isOther = (entry: { deviceId: string }) => entry.deviceId !== deviceId;
  const loadName = [...wiring.switches, ...wiring.generators].find((entry) => !isOther(entry))?.loadName ?? null;
  const [switches, generators] = [wiring.switches.filter(isOther), wiring.generators.filter(isOther)];
  if (role === 'transfers')
    switches.push({ deviceId, inputs: [{ type: 'utility' }, ownGenerator(deviceId)], loadName });
  else generators.push({ deviceId, bus: role === 'plain' ? null : role, loadName });
  if (typeof role !== 'number') return { ...wiring, switches, generators };

  // What it fed, its bus now feeds.
  const viaBus = (feed: Feed | null): Feed | null =>
    feed?.type === 'generator' && feed.deviceId === deviceId ? { type: 'bus', number: role } : feed;
  return { ...wiring, generators, switches: switches.map((each) => ({ ...each, inputs: each.inputs.map(viaBus) })) };
}

export function feedsFor(wiring: Wiring, fed: Wirable, devices: readonly Wirable[]): Feed[] {
  const others = devices.filter(({ id }) => id !== fed.id);
  const unmonitored = feedsOf(wiring).map((feed) => (feed?.type === 'unmonitored' ? feed.number : 0));
  return [
    { type: 'utility' },
    { type: 'utility2' },
    ...others
      .filter((each) => runsEngine(each) && typeof roleOf(wiring, each.id) !== 'number')
      .map(({ id }) => ownGenerator(id)),
    ...busesInUse(wiring).map((number): Feed => ({ type: 'bus', number })),
    ...others
      .filter(({ id }) => roleOf(wiring, id) === 'transfers')
      .map(({ id }): Feed => ({ type: 'switch', deviceId: id })),
    ...upTo(Math.max(0, ...unmonitored) + 1).map((number): Feed => ({ type: 'unmonitored', number })),
  ];
}

export const switchesFedBy = ({ switches }: Wiring, feed: Feed) =>
  switches.filter(({ inputs }) => inputs.some((input) => input && conductorOf(input) === conductorOf(feed)));

export const withBusLoad = (wiring: Wiring, number: number, loadName: string | null): Wiring => ({
  ...wiring,
  buses: [...wiring.buses.filter((bus) => bus.number !== number), { number, loadName }].sort(
    (a, b) => a.number - b.number,
  ),
});

export function withInput(wiring: Wiring, id: string, side: number, feed: Feed | null): Wiring {
  const switches = wiring.switches.map((each) =>
    each.deviceId === id ? { ...each, inputs: each.inputs.with(side, feed) } : each,
  );
  const changed = { ...wiring, switches };
  if (feed?.type !== 'generator') return changed;
  // A generator that was drawn by itself only for want of a better place now has one.
  const own = switches.find(({ deviceId }) => deviceId === feed.deviceId);
  return own && !own.inputs[0] && !own.loadName ? withRole(changed, feed.deviceId, 'plain') : changed;
}
