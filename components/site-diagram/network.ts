// A site's wiring as parts joined by conductors, in groups that share none.
import type { Feed, Wiring } from '@/lib/api/topology';
import type { SourceKind } from '@/lib/profiles/roles';
import { conductorOf, ownGenerator, type Wirable } from '@/lib/topology/wiring';

export interface Source {
  id: string;
  kind: SourceKind;
  /** The conductor that it feeds. */
  output: string;
  /** Null on an input whose source nobody has stated, which has the controller's `label` for it. */
  feed: Feed | null;
  label?: string;
  /** It is the second of two utilities. */
  isSecond?: boolean;
  /** Its own controller. */
  deviceId?: string;
  hasBreaker: boolean;
}

/** A transfer switch, or with no device a load that hangs straight on its one input. */
export interface Consumer {
  id: string;
  deviceId?: string;
  inputs: string[];
  output: string;
  load: { name: string | null } | null;
}

export interface Group {
  sources: Source[];
  /** Each comes after the switches that feed it. */
  consumers: Consumer[];
}

export const isBus = (conductor: string) => conductor.startsWith('bus:');
/** The conductor from a generator to its breaker. */
export const leadOf = ({ id }: Pick<Source, 'id'>) => `lead:${id}`;

function generatorOf(deviceId: string, bus: number | null, hasBreaker: boolean): Source {
  const feed = ownGenerator(deviceId);
  const output = conductorOf(bus ? { type: 'bus', number: bus } : feed);
  return { id: conductorOf(feed), kind: 'generator', output, feed, deviceId, hasBreaker };
}

function partsOf({ switches, generators, buses }: Wiring, devices: readonly Wirable[]): Group {
  const used = new Set(switches.flatMap(({ inputs }) => inputs.map((feed) => feed && conductorOf(feed))));
  const sources = new Map<string, Source>();
  const add = (source: Source) => sources.set(source.id, source);

  const consumers = switches.map(({ deviceId, inputs, loadName }): Consumer => {
    const output = conductorOf({ type: 'switch', deviceId });
    const own = devices.find(({ id }) => id === deviceId)?.sources ?? [];
    const conductors = inputs.map((feed, side) => {
      const id = feed ? conductorOf(feed) : `input${side}:${deviceId}`;
      const plain = { id, output: id, feed, hasBreaker: false };
      if (!feed) {
        const { kind = 'utility', label } = own[side] ?? {};
        add({ ...plain, kind, label, isSecond: side > 0 && own[0]?.kind === kind });
      } else if (feed.type === 'generator') add(generatorOf(feed.deviceId, null, false));
      else if (feed.type === 'unmonitored') add({ ...plain, kind: 'generator' });
      else if (feed.type === 'utility' || feed.type === 'utility2')
        add({ ...plain, kind: 'utility', isSecond: feed.type === 'utility2' });
      return id;
    });
    const load = loadName !== null || !used.has(output) ? { name: loadName } : null;
    return { id: output, deviceId, inputs: conductors, output, load };
  });

  for (const { deviceId, bus, loadName } of generators) {
    const source = generatorOf(deviceId, bus, true);
    const { output } = source;
    if (!bus && used.has(output)) continue;
    add(source);
    const name = bus ? (buses.find(({ number }) => number === bus)?.loadName ?? null) : loadName;
    if ((name === null && used.has(output)) || consumers.some((consumer) => consumer.output === output)) continue;
    consumers.push({ id: `load:${output}`, inputs: [output], output, load: { name } });
  }
  return { sources: [...sources.values()], consumers };
}

function upstreamFirst(consumers: Consumer[]): Consumer[] {
  const seen = new Set<Consumer>();
  function withFeeders(consumer: Consumer): Consumer[] {
    if (seen.has(consumer)) return [];
    seen.add(consumer);
    const feeders = consumers.filter(({ deviceId, output }) => deviceId && consumer.inputs.includes(output));
    return [...feeders.flatMap(withFeeders), consumer];
  }
  return consumers.flatMap(withFeeders);
}

/** `wiring` has a place for every device: see `arrange`. */
export function groupsOf(wiring: Wiring, devices: readonly Wirable[]): Group[] {
  const { sources, consumers } = partsOf(wiring, devices);
  const ordered = upstreamFirst(consumers);
  let islands: Set<string>[] = [];
  for (const { inputs, output } of ordered) {
    const touched = islands.filter((island) => inputs.some((input) => island.has(input)));
    const joined = new Set([...inputs, output, ...touched.flatMap((island) => [...island])]);
    islands = [...islands.filter((island) => !touched.includes(island)), joined];
  }
  return islands.map((island) => ({
    sources: sources.filter(({ output }) => island.has(output)),
    consumers: ordered.filter(({ output }) => island.has(output)),
  }));
}
