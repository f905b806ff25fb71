import { type Conversion, conversionBetween, roundTo } from './convert';

const SHOWN_DECIMALS = 2;
/** Enough that a typed figure comes back as it was typed. */
const STORED_DECIMALS = 4;

/** A limit that is kept in `ownUnit`, but read and typed in the unit that `to` leads to. */
export function entryOf(ownUnit: string | null, to: Conversion, kind: 'value' | 'difference' = 'value') {
  const back = conversionBetween(to.unit, ownUnit);
  const shown = (own: number) => (to.changes ? roundTo(to[kind](own), SHOWN_DECIMALS) : own);
  /** A field that was left alone keeps `before` exactly, or each save would move it a little. */
  function stored(typed: number, before?: number) {
    if (before !== undefined && typed === shown(before)) return before;
    return to.changes ? roundTo(back[kind](typed), STORED_DECIMALS) : typed;
  }
  return { unit: to.unit, shown, stored };
}
