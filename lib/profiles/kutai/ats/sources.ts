// How every Kutai transfer switch describes one of its two sources.
import type { Condition, Point, SourceSpec } from '../../types';
import { bit, group, off, on, u16, warning, type Drafts, type Limits } from '../../vocabulary';
import { hertz, HOLDING, METERS, seconds, tensOfVolts, volts } from '../common';

export type Source = Pick<SourceSpec, 'id' | 'kind' | 'label'>;

export const UTILITY: Source = { id: 'utility', kind: 'utility', label: 'Utility' };
export const GENERATOR: Source = { id: 'generator', kind: 'generator', label: 'Generator' };

const ADVICE = {
  utility: {
    voltage: 'Measure the incoming supply, and compare it with the voltage limits.',
    frequency: 'Measure the incoming supply, and compare it with the frequency limits.',
  },
  generator: {
    voltage: 'Check the voltage regulator and the load, and compare the reading with the voltage limits.',
    frequency: 'Check the governor, the fuel supply and the load, and compare the reading with the frequency limits.',
  },
};

export const TRANSFER_ADVICE = 'Check the position of the switch on site, then its mechanism and auxiliary contacts.';

export const isLive = ({ id }: Source) => off(`${id}.dead`);
export const isDead = ({ id }: Source) => on(`${id}.dead`);

/** For a model with a bit that always gives its position. */
export const sourceSpec = (source: Source): SourceSpec => ({
  ...source,
  live: isLive(source),
  onLoad: on(`${source.id}.onLoad`),
});

/** What the second and third phases' registers need in order to mean anything. */
export type OtherPhases = Pick<Point, 'meaningfulWhen' | 'inferred'>;
export const onlyIf = (meaningfulWhen: Condition): OtherPhases => ({ meaningfulWhen });

// prettier-ignore
export const lineVoltages = ({ id, label }: Source, first: number, otherPhases: OtherPhases): Drafts => ({
  voltageL1L2: volts(first, `${label} voltage L1–L2`, { role: `${id}.voltage.l1l2` }),
  voltageL2L3: volts(first + 1, `${label} voltage L2–L3`, { role: `${id}.voltage.l2l3`, ...otherPhases }),
  voltageL3L1: volts(first + 2, `${label} voltage L3–L1`, { role: `${id}.voltage.l3l1`, ...otherPhases }),
});

export const frequency = ({ id, label }: Source, address: number): Drafts => ({
  frequency: hertz(address, `${label} frequency`, { role: `${id}.frequency` }),
});

/** Three voltages, then the frequency. */
export const meters = (source: Source, first: number, otherPhases: OtherPhases): Point[] =>
  group(
    source.label,
    { prefix: source.id, ...METERS },
    lineVoltages(source, first, otherPhases),
    frequency(source, first + 3),
  );

/** The five bits that each source's status begins with. */
export function supplyStatus(source: Source, first: number): Drafts {
  const { label } = source;
  const advice = ADVICE[source.kind];
  // A dead source is low on both counts, and a generator at rest is dead.
  const whileLive = { onlyWhen: isLive(source) };
  return {
    dead: bit(first, `${label} has no power`),
    overVoltage: warning(first + 1, `${label} voltage high`, advice.voltage),
    underVoltage: warning(first + 2, `${label} voltage low`, advice.voltage, whileLive),
    overFrequency: warning(first + 3, `${label} frequency high`, advice.frequency),
    underFrequency: warning(first + 4, `${label} frequency low`, advice.frequency, whileLive),
  };
}

export interface Band {
  over: Limits;
  under: Limits;
}

/** Voltages are in tens of volts. */
export const WIDE_VOLTAGE: Band = { over: [11, 53, 25], under: [8, 47, 18] };
export const USUAL_FREQUENCY: Band = { over: [51, 75, 65], under: [40, 59, 55] };

export const limitsGroup = ({ id, label }: Source, ...sets: Drafts[]): Point[] =>
  group(`${label} limits`, { prefix: `settings.${id}`, ...HOLDING }, ...sets);

type Places = readonly [over: number, under: number];

// prettier-ignore
export const voltageLimits = ({ label }: Source, [over, under]: Places, band: Band): Drafts => ({
  overVoltage: tensOfVolts(over, `${label} high voltage limit`, { limits: band.over }),
  underVoltage: tensOfVolts(under, `${label} low voltage limit`, { limits: band.under }),
});

// prettier-ignore
export const frequencyLimits = ({ label }: Source, [over, under]: Places, band = USUAL_FREQUENCY, scale = 1): Drafts => ({
  overFrequency: u16({ unit: 'Hz', scale })(over, `${label} high frequency limit`, { limits: band.over }),
  underFrequency: u16({ unit: 'Hz', scale })(under, `${label} low frequency limit`, { limits: band.under }),
});

// prettier-ignore
export const faultDelay = ({ label }: Source, of: 'voltage' | 'frequency', address: number, factory: number, time = seconds): Drafts => ({
  [`${of}Delay`]: time(address, `${label} ${of} fault delay`, { limits: [0, 99, factory], help: `0 turns the ${of} limits off.` }),
});
