// What a command will do to this plant as it is now. What is not known is said to be unknown.
import type { CommandOffer } from '../api/control';
import type { Plant } from '../api/state';

type Offer = Pick<CommandOffer, 'name' | 'group' | 'hazards' | 'cuts' | 'movesLoadTo'>;
type State = Pick<Plant, 'mode' | 'sources' | 'engine'>;

const GRAVITY = {
  dependsOnSite: 'warning',
  loadLosesPower: 'danger',
  loadUnknown: 'warning',
  loadShared: 'warning',
  loadNotFed: 'note',
  loadMayDrop: 'warning',
  loadMayMove: 'warning',
  targetDead: 'danger',
  targetUnknown: 'warning',
  targetLive: 'warning',
  targetCarries: 'note',
  startsInOutage: 'danger',
  startsNow: 'danger',
  mayStart: 'warning',
  engineUnknown: 'warning',
  engineRuns: 'note',
  losesProtection: 'warning',
  staysUnprotected: 'warning',
  protectionUnknown: 'warning',
} as const;

type Name = keyof typeof GRAVITY;

interface Consequence {
  name: Name;
  gravity: (typeof GRAVITY)[Name];
  /** The label of the source that it is about. */
  source?: string;
}

const said = (name: Name, source?: string): Consequence => ({ name, gravity: GRAVITY[name], source });

function ofCutting({ cuts }: Offer, { sources }: State): Consequence | null {
  const cut = sources.filter(({ id }) => cuts.includes(id));
  if (cut.length === 0) return null;
  const mayFeed = cut.filter(({ live, onLoad }) => live !== false && onLoad !== false);
  if (mayFeed.length === 0) return said('loadNotFed');
  const feeding = mayFeed.find(({ onLoad }) => onLoad);
  if (!feeding) return said('loadUnknown');
  const other = sources.find(({ id, live, onLoad }) => !cuts.includes(id) && live && onLoad);
  return other ? said('loadShared', other.label) : said('loadLosesPower', feeding.label);
}

function ofMoving({ movesLoadTo }: Offer, { sources }: State): Consequence | null {
  const target = sources.find(({ id }) => id === movesLoadTo);
  if (!target) return null;
  const { label, live, onLoad } = target;
  if (onLoad) return said('targetCarries', label);
  return said(live === null ? 'targetUnknown' : live ? 'targetLive' : 'targetDead', label);
}

function ofStarting({ name }: Offer, { sources, engine }: State): Consequence {
  const utilities = sources.filter(({ kind }) => kind === 'utility');
  // With two engines, one that runs says nothing of the other.
  if (sources.length - utilities.length > 1) return said('mayStart');
  if (engine === 'running' || engine === 'starting') return said('engineRuns');
  if (name === 'mode.auto' && utilities.length > 0 && utilities.every(({ live }) => live === false))
    return said('startsInOutage');
  if (engine === 'unknown') return said('engineUnknown');
  return said(name === 'engine.start' || name.startsWith('test.') ? 'startsNow' : 'mayStart');
}

export function consequencesOf(offer: Offer, state: State): Consequence[] {
  if (offer.group === 'output' || offer.group === 'panel')
    return offer.hazards.length > 0 ? [said('dependsOnSite')] : [];
  const has = (hazard: Offer['hazards'][number]) => offer.hazards.includes(hazard);
  const [cutting, moving] = [ofCutting(offer, state), ofMoving(offer, state)];
  const protection =
    state.mode === 'unknown'
      ? 'protectionUnknown'
      : state.mode === 'auto' || state.mode === 'test'
        ? 'losesProtection'
        : 'staysUnprotected';
  return [
    cutting,
    moving,
    has('dropsLoad') && !cutting && !moving ? said('loadMayDrop') : null,
    has('startsEngine') ? ofStarting(offer, state) : null,
    has('movesLoad') && !moving ? said('loadMayMove') : null,
    has('unprotects') ? said(protection) : null,
  ].filter((consequence) => consequence !== null);
}
