// Commands that SmartGen's controllers share.
import type { SourceId } from '../roles';
import { HAZARDS, type FixedCommand, type Write } from '../types';
import { coil, off, on } from '../vocabulary';

/** Synchronising, or shedding load before opening, can take this long. */
const BREAKER_MS = 60_000;

export interface Breaker {
  source: SourceId;
  /** As it reads within a sentence. */
  name: string;
  /** The key of the bit that is on while it is closed. */
  closed: string;
}

type Own = Partial<Pick<FixedCommand, 'needs' | 'inferred'>>;

const BY_HAND = {
  group: 'transfer',
  hazards: ['movesLoad', 'dropsLoad'],
  needsMode: ['manual'],
  showsWithinMs: BREAKER_MS,
} as const;

export const closeBreaker = ({ source, name, closed }: Breaker, write: Write, own: Own): FixedCommand => ({
  name: `breaker.${source}.close`,
  label: `Close ${name} breaker`,
  effect: `The ${name} breaker closes, and that source takes the load.`,
  ...BY_HAND,
  movesLoadTo: source,
  write,
  confirmedBy: on(closed),
  ...own,
});

export const openBreaker = ({ source, name, closed }: Breaker, write: Write, own: Own): FixedCommand => ({
  name: `breaker.${source}.open`,
  label: `Open ${name} breaker`,
  effect: `The ${name} breaker opens, and that source stops feeding the load.`,
  ...BY_HAND,
  cuts: [source],
  write,
  confirmedBy: off(closed),
  ...own,
});

/** An output may be wired to anything, so it has every hazard. */
export const remoteOutputs = (count: number, firstCoil: number): FixedCommand[] =>
  Array.from({ length: count }, (_, offset) => offset + 1).flatMap((n) =>
    (['on', 'off'] as const).map((state) => ({
      name: `output.${n}.${state}`,
      label: `Output ${n} ${state}`,
      group: 'output',
      effect: `Output ${n} turns ${state}, and with it whatever is wired to it.`,
      hazards: HAZARDS,
      write: coil(firstCoil + n - 1, state === 'on'),
      confirmedBy: { point: `io.output${n}`, is: state === 'on' },
      inferred: `Taken to drive output ${n}, if that is set up for remote control, until it is turned off.`,
    })),
  );
