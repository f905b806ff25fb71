// What feeds what at a site, kept in step with the devices that the site has now.
import type { Feed, Wiring } from '../api/topology';
import type { DeviceKind, SourceKind } from '../profiles/roles';

export const MAX_WIRED_DEVICES = 200;
export const MAX_BUSES = 8;

export interface Wirable {
  id: string;
  name: string;
  kind: DeviceKind;
  sources: readonly { kind: SourceKind; label: string }[];
}

export const canTransfer = (device?: Wirable) => device?.sources.length === 2;
export const runsEngine = (device?: Wirable) => device !== undefined && device.kind !== 'switch';

/** Names the conductor that a feed stands for. */
export const conductorOf = (feed: Feed) =>
  'deviceId' in feed ? `${feed.type}:${feed.deviceId}` : 'number' in feed ? `${feed.type}:${feed.number}` : feed.type;

export const ownGenerator = (deviceId: string): Feed => ({ type: 'generator', deviceId });

/** Leaves out whatever was deleted, moved or changed to another kind. An input that it fed is no longer stated. */
export function mend(wiring: Wiring, devices: readonly Wirable[]): Wiring {
  const byId = new Map(devices.map((device) => [device.id, device]));
  const generators = wiring.generators.filter(({ deviceId }) => runsEngine(byId.get(deviceId)));
  const switches = wiring.switches.filter(({ deviceId, inputs: [, second] }) => {
    const isOwn = second?.type === 'generator' && second.deviceId === deviceId;
    return canTransfer(byId.get(deviceId)) && runsEngine(byId.get(deviceId)) === isOwn;
  });
  const hasMembers = (number: number) => generators.some(({ bus }) => bus === number);
  function exists(feed: Feed) {
    if (feed.type === 'generator') return runsEngine(byId.get(feed.deviceId));
    if (feed.type === 'switch') return switches.some(({ deviceId }) => deviceId === feed.deviceId);
    return feed.type !== 'bus' || hasMembers(feed.number);
  }
  return {
    switches: switches.map((each) => ({
      ...each,
      inputs: each.inputs.map((feed) => (feed && exists(feed) ? feed : null)),
    })),
    generators,
    buses: wiring.buses.filter(({ number }) => hasMembers(number)),
  };
}

function obviousWiring(devices: readonly Wirable[]): Wiring | null {
  const theSwitch = devices.find(({ kind }) => kind === 'switch');
  const generator = devices.find(({ kind }) => kind === 'generator');
  if (devices.length !== 2 || !theSwitch || !generator || !canTransfer(theSwitch)) return null;
  if (theSwitch.sources[0]?.kind === theSwitch.sources[1]?.kind) return null;
  const inputs = theSwitch.sources.map(({ kind }): Feed =>
    kind === 'utility' ? { type: kind } : ownGenerator(generator.id),
  );
  return { switches: [{ deviceId: theSwitch.id, inputs, loadName: null }], generators: [], buses: [] };
}

interface Arrangement {
  /** Has a place for every device. */
  wiring: Wiring;
  /** `apart`: some of several devices are drawn by themselves, because nobody has said what they are joined to. */
  basis: 'known' | 'assumed' | 'apart';
}

export function arrange(stated: Wiring | null, devices: readonly Wirable[]): Arrangement {
  const assumed = stated ? null : obviousWiring(devices);
  const wiring = mend(stated ?? assumed ?? { switches: [], generators: [], buses: [] }, devices);
  const placed = new Set([...wiring.switches, ...wiring.generators].map(({ deviceId }) => deviceId));
  const feeds = wiring.switches.flatMap(({ inputs }) => inputs);
  let isApart = false;
  for (const device of devices.filter(({ id }) => !placed.has(id))) {
    const { id: deviceId } = device;
    const feedsSwitch = feeds.some((feed) => feed?.type === 'generator' && feed.deviceId === deviceId);
    isApart ||= !feedsSwitch && devices.length > 1;
    if (!runsEngine(device)) wiring.switches.push({ deviceId, inputs: [null, null], loadName: null });
    else if (feedsSwitch || !canTransfer(device)) wiring.generators.push({ deviceId, bus: null, loadName: null });
    else wiring.switches.push({ deviceId, inputs: [null, ownGenerator(deviceId)], loadName: null });
  }
  return { wiring, basis: assumed ? 'assumed' : isApart ? 'apart' : 'known' };
}
