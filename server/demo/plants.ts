import type { Context } from '../context';
import { followClock, SimulatedSite } from '../simulator/site';
import { DEMO_PLANTS, DEMO_SITE_DEFAULTS, type DemoPlantSpec } from './sites';

/** Time enough for a site with no utility to have started a generator before anyone looks. */
const HEAD_START_MS = 120_000;

export interface RunningPlant {
  spec: DemoPlantSpec;
  site: SimulatedSite;
  catchUp: () => void;
}

/** Builds every plant, with the counters that it had when the demo last ran. */
export async function loadPlants({ db, now }: Context): Promise<RunningPlant[]> {
  const saved = await db.demoPlant.findMany({ omit: { siteId: true } });
  const records = new Map(saved.map(({ key, ...record }) => [key, record]));
  return DEMO_PLANTS.map((spec, seed) => {
    const startMs = now() - HEAD_START_MS;
    const site = new SimulatedSite({
      ...DEMO_SITE_DEFAULTS,
      ...spec,
      engine: { ...spec.engine, ...records.get(spec.key) },
      seed,
      startMs,
      utcOffsetMs: -60_000 * new Date(startMs).getTimezoneOffset(),
    });
    const plant = { spec, site, catchUp: followClock(site, now) };
    refuel(plant);
    site.advance(HEAD_START_MS);
    return plant;
  });
}

export async function savePlants({ db }: Context, plants: readonly RunningPlant[]): Promise<void> {
  for (const plant of plants) {
    const { spec, site, catchUp } = plant;
    catchUp();
    if (!hasUtility(plant)) refuel(plant);
    const record = { ...site.plant.engine.record };
    await db.demoPlant.upsert({ where: { key: spec.key }, create: { key: spec.key, ...record }, update: record });
  }
}

/** Nobody delivers fuel to the demo, and an outage left running must not spoil it for good. */
function refuel({ spec, site }: RunningPlant): void {
  for (const { record } of [site.plant.engine, site.plant.engine2]) {
    if (record.fuelPercent < spec.engine.fuelPercent / 2) record.fuelPercent = spec.engine.fuelPercent;
  }
}

export const hasUtility = ({ site }: RunningPlant) => site.plant.sources.includes('utility');

export const utilityFailed = ({ site }: RunningPlant) => site.plant.utilityLevel === 0;

export function setUtility(plant: RunningPlant, failed: boolean): void {
  plant.catchUp();
  plant.site.plant.utilityLevel = failed ? 0 : 1;
  if (!failed) refuel(plant);
}
