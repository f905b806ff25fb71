// Turns one device's polls into events. Unknown is no change: each fact is held against its last known value.
import type { PlantEvent } from '../api/event-log';
import type { Device } from '../api/fleet';
import type { Contact, Plant } from '../api/state';
import type { EngineState, SourceId } from '../profiles/roles';
import { longestPauseMs } from './gap';

/** A source's fact says whether that utility is live, or that engine runs. */
type Fact = 'contact' | 'mode' | 'load' | SourceId;
export type Facts = Partial<Record<Fact, string>>;

interface Poll {
  device: Pick<Device, 'kind' | 'pollIntervalMs' | 'timeoutMs'>;
  contact: Pick<Contact, 'status' | 'achievedIntervalMs'>;
  plant: Plant;
  at: number;
}

export interface Change extends Pick<PlantEvent, 'kind' | 'source' | 'from' | 'to' | 'afterGap'> {
  at: number;
  unchangedAt: number | null;
}

/** Seen, but on its way: no gap, and no change yet. */
const PASSING = 'passing';
/** A switch passes through neither source on each transfer. Only a longer stay is an event of its own. */
const LONGEST_PASSAGE_MS = 30_000;

const ENGINE: Record<EngineState, string | null> = {
  stopped: 'off',
  starting: PASSING,
  running: 'on',
  coolingDown: 'on',
  stopping: PASSING,
  unknown: null,
};

function loadOf({ sources }: Plant): string | null {
  let feeder = sources.length > 0 ? 'none' : null;
  for (const { id, onLoad } of sources) {
    if (onLoad === null) return null;
    if (onLoad) feeder = feeder === 'none' ? id : PASSING;
  }
  return feeder;
}

function describe(fact: Fact, from: string, to: string): Pick<Change, 'kind' | 'source' | 'from' | 'to'> {
  const bare = { source: null, from: null, to: null };
  if (fact === 'contact') return { ...bare, kind: to === 'online' ? 'contactBack' : 'contactLost' };
  if (fact === 'mode') return { ...bare, kind: 'modeChanged', from, to };
  if (fact === 'load') return { ...bare, kind: 'transferred', from, to };
  if (fact.startsWith('utility')) return { ...bare, source: fact, kind: to === 'on' ? 'utilityBack' : 'utilityLost' };
  return { ...bare, source: fact, kind: to === 'on' ? 'engineStarted' : 'engineStopped' };
}

export class Observer {
  /** A new object whenever a fact is learnt or changes. */
  facts: Facts;
  /** When each fact was last seen, and until when seeing it again is no gap. */
  readonly #sightings = new Map<Fact, { at: number; until: number }>();
  #unfedAt: number | null = null;

  constructor(
    known: Facts,
    private readonly report: (change: Change) => void,
  ) {
    this.facts = known;
  }

  observe({ device, contact, plant, at }: Poll): void {
    const { status } = contact;
    // A device that has never answered has no contact to lose.
    if (status === 'online' || (status === 'offline' && this.facts.contact)) this.#see('contact', status, at, Infinity);
    if (status !== 'online') {
      for (const [fact, sighting] of this.#sightings) if (fact !== 'contact') sighting.until = -Infinity;
      return;
    }

    const until = at + longestPauseMs(device, contact);
    this.#see('mode', plant.mode === 'unknown' ? null : plant.mode, at, until);
    for (const { id, kind, live } of plant.sources) {
      // A switch knows an engine only by its voltage.
      const byEngine = kind === 'generator' && device.kind !== 'switch';
      this.#see(id, byEngine ? ENGINE[plant.engine] : live === null ? null : live ? 'on' : 'off', at, until);
    }
    this.#seeLoad(loadOf(plant), at, until);
  }

  #seeLoad(feeder: string | null, at: number, until: number): void {
    const watched = at <= (this.#sightings.get('load')?.until ?? -Infinity);
    if (feeder !== 'none' || this.facts.load === 'none' || !watched) {
      this.#unfedAt = null;
      return this.#see('load', feeder, at, until);
    }
    this.#unfedAt ??= at;
    if (at - this.#unfedAt < LONGEST_PASSAGE_MS) this.#see('load', PASSING, at, until);
    else this.#see('load', feeder, this.#unfedAt, until);
  }

  #see(fact: Fact, value: string | null, at: number, until: number): void {
    if (value === null) return;
    const sighting = this.#sightings.get(fact);
    const afterGap = !sighting || at > sighting.until;
    if (value === PASSING) {
      if (!afterGap) sighting.until = until;
      return;
    }
    const known = this.facts[fact];
    if (value !== known) {
      this.facts = { ...this.facts, [fact]: value };
      if (known) this.report({ ...describe(fact, known, value), at, afterGap, unchangedAt: sighting?.at ?? null });
    }
    if (!sighting) return void this.#sightings.set(fact, { at, until });
    sighting.at = at;
    sighting.until = until;
  }
}
