import { requireModel } from '@/lib/profiles';
import type { Profile } from '@/lib/profiles/types';
import type { ControllerSpec } from './controller';
import { SimulatedSite, type SiteSpec } from './site';

const NOMINAL_VOLTS = [220, 380, 440, 480, 120];
const NOMINAL_HERTZ = [60, 50, 400];

/** The first nominal value that lies between the generator's low and high limits. */
function nominal(choices: number[], quantity: 'Voltage' | 'Frequency', profile: Profile, spec: ControllerSpec): number {
  const limit = (side: 'under' | 'over') => {
    const key = `settings.generator.${side}${quantity}`;
    const point = profile.points.find((candidate) => candidate.key === key);
    return Number(spec.settings?.[key] ?? (point?.kind === 'number' ? point.setting?.default : null) ?? NaN);
  };
  const [first = 0] = choices;
  return choices.find((value) => value > limit('under') && value < limit('over')) ?? first;
}

/** A site for any one controller, with the sources, voltage and frequency that its settings expect. */
export function siteFor(
  controller: ControllerSpec,
  own: Pick<SiteSpec, 'startMs'> & Partial<Omit<SiteSpec, 'controllers'>>,
): SimulatedSite {
  const profile = requireModel(controller.model).profile(controller.variant);
  return new SimulatedSite({
    seed: 1,
    utcOffsetMs: 0,
    volts: nominal(NOMINAL_VOLTS, 'Voltage', profile, controller),
    hertz: nominal(NOMINAL_HERTZ, 'Frequency', profile, controller),
    loadKw: 100,
    engine: { ratedKw: 200, firesAfterMs: 2000, runHours: 100, starts: 40, energyKwh: 8000, fuelPercent: 80 },
    ...own,
    controllers: [controller],
  });
}
