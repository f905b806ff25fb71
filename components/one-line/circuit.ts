import type { Plant } from '@/lib/api/state';
import type { DeviceKind, SourceId } from '@/lib/profiles/roles';

export type Power = 'live' | 'dead' | 'unknown';
export type ContactState = 'closed' | 'open' | 'unknown';
type Position = SourceId | 'off' | 'unknown';

export interface Feeder extends Omit<Plant['sources'][number], 'live' | 'onLoad'> {
  power: Power;
  contact: ContactState;
  /** The controller rejects the source, yet measures a voltage on it: a brown-out, or an engine coming up to speed. */
  unfit: boolean;
}

/** What can honestly be drawn of a plant. */
export interface Circuit extends Pick<Plant, 'engine' | 'step'> {
  gear: 'transferSwitch' | 'breakers';
  feeders: Feeder[];
  load: Omit<Plant['load'], 'live'> & { power: Power };
  /** Why less is drawn than the plant says. */
  doubt: 'stale' | 'contradictory' | null;
}

/** Above this a conductor is dangerous to touch, and is never drawn as dead. */
const LIVE_VOLTS = 50;

const powerOf = (live: boolean | null): Power => (live === null ? 'unknown' : live ? 'live' : 'dead');
const contactOf = (closed: boolean | null): ContactState => (closed === null ? 'unknown' : closed ? 'closed' : 'open');

type Pole = Pick<Feeder, 'power' | 'contact'>;
export const isFeeding = ({ power, contact }: Pole) => power === 'live' && contact === 'closed';
export const cannotFeed = ({ power, contact }: Pole) => power === 'dead' || contact === 'open';

export const isLostUtility = ({ kind, power, unfit }: Pick<Feeder, 'kind' | 'power' | 'unfit'>) =>
  kind === 'utility' && (power === 'dead' || unfit);

function forget(plant: Plant): Plant {
  return {
    mode: 'unknown',
    sources: plant.sources.map((source) => ({ ...source, live: null, onLoad: null, volts: null, hertz: null })),
    load: { live: null, kw: null, kva: null, amps: null },
    engine: 'unknown',
    step: null,
  };
}

export function traceCircuit(plant: Plant, kind: DeviceKind, stale: boolean): Circuit {
  const { sources, load, engine, step } = stale ? forget(plant) : plant;
  const gear = kind === 'generator' ? 'breakers' : 'transferSwitch';

  // One blade cannot touch both contacts.
  const bladeInDoubt = gear === 'transferSwitch' && sources.filter(({ onLoad }) => onLoad).length > 1;
  const feeders = sources.map(({ live, onLoad, ...source }) => {
    const unfit = live === false && source.volts !== null && source.volts > LIVE_VOLTS;
    return { ...source, power: powerOf(unfit || live), contact: contactOf(bladeInDoubt ? null : onLoad), unfit };
  });

  const { live, ...demand } = load;
  const fed = feeders.some(isFeeding);
  // A bus may have sources that this controller cannot see. A transfer switch has no others.
  const cutOff = gear === 'transferSwitch' && feeders.every(cannotFeed);
  const loadInDoubt = live === false ? feeders.some((feeder) => isFeeding(feeder) && !feeder.unfit) : live && cutOff;
  // An open breaker says nothing of a building that may be on a utility out of this controller's sight.
  const outOfSight = live === false && gear === 'breakers' && feeders.every(({ kind }) => kind === 'generator');

  return {
    gear,
    feeders,
    load: { ...demand, power: loadInDoubt ? 'unknown' : fed ? 'live' : powerOf(outOfSight ? null : live) },
    engine,
    step,
    doubt: stale ? 'stale' : bladeInDoubt || loadInDoubt ? 'contradictory' : null,
  };
}

export function positionOf(feeders: Feeder[]): Position {
  if (feeders.length > 0 && feeders.every(({ contact }) => contact === 'open')) return 'off';
  return feeders.find(({ contact }) => contact === 'closed')?.id ?? 'unknown';
}
