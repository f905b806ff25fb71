// What the benchmark's fleet is made of.
import { requireModel } from '@/lib/profiles';
import { pollPlan } from '@/lib/readings/plan';

export const INTERVAL_MS = 1000;

/** Ten devices on six sites, repeated. A site's first controller watches its utility. */
export const SITE_KINDS = [
  { models: ['ats-245-dc', 'hgm8151'], volts: 208 },
  { models: ['ats-plc', 'gcu-3000'], volts: 220 },
  { models: ['amf-10'], volts: 220 },
  { models: ['hat820', 'hgm7100n'], volts: 480 },
  { models: ['ats-245', 'gcu-100'], volts: 220 },
  { models: ['amf-11'], volts: 220 },
] as const;

/** A simulated device, on a port of its own. */
export interface Endpoint {
  model: string;
  port: number;
  site: number;
  watchesUtility: boolean;
}

export const blocksOf = (model: string) => pollPlan(requireModel(model).profile()).everyPoll;

export function frequencyOf(model: string) {
  const point = requireModel(model)
    .profile()
    .points.find(({ role }) => role === 'utility.frequency');
  if (point?.kind !== 'number') throw new Error(`The ${model} shows no utility frequency.`);
  return point;
}

export const READ_FUNCTIONS = { coil: 1, discrete: 2, holding: 3, input: 4 } as const;
