import type { AddressRange } from '../profiles/types';

/** The addresses that a model answers for. */
export interface MapShape {
  name: string;
  readable: readonly AddressRange[];
}

const holding = (first: number, last: number): AddressRange => ({ table: 'holding', first, last });

/**
 * Controllers that have no profile and do not name themselves, but would decode into plausible, wrong values under
 * a sibling's profile. An entry goes once its model has a profile.
 */
export const LOOKALIKES: readonly MapShape[] = [
  { name: 'HGM7100N', readable: [holding(0, 284)] },
  { name: 'HAT820', readable: [holding(500, 509), holding(1000, 1144)] },
];
