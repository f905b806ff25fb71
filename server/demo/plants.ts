import type { Context } from '../context';
import type { EngineRecord } from '../simulator/plant/engine';
import { followClock, SimulatedSite } from '../simulator/site';
import { withExercise } from './exercise';
import { DEMO_PLANTS, DEMO_SITE_DEFAULTS, type DemoPlantSpec } from './sites';

/** Time enough for a site with no utility to have started a generator before anyone looks. */
const HEAD_START_MS = 120_000;

export interface RunningPlant {
  spec: DemoPlantSpec;
  firstStartedAt: number;
  site: SimulatedSite;
  catchUp: () => void;
}

export const utcOffsetAt = (atMs: number) => -60_000 * new Date(atMs).getTimezoneOffset();

export function buildSite(
  { spec, firstStartedAt }: Pick<RunningPlant, 'spec' | 'firstStartedAt'>,
  record: Partial<EngineRecord>,
  clock: { startMs: number; utcOffsetMs: number },
): SimulatedSite {
  const today = firstStartedAt + utcOffsetAt(firstStartedAt);
  const site = new SimulatedSite({
    ...DEMO_SITE_DEFAULTS,
    ...spec,
    ...clock,
    engine: { ...spec.engine, ...record },
    controllers: spec.controllers.map((controller) =>
      controller.device ? withExercise(controller, today) : controller,
    ),
    seed: DEMO_PLANTS.findIndex(({ key }) => key === spec.key),
  });
  site.plant.engine.batteryWearVolts = spec.batteryWearVolts ?? 0;
  return site;
}

/** Builds every plant, with the counters that it had when the demo last ran. */
export async function loadPlants({ db, now }: Context): Promise<RunningPlant[]> {
  const saved = await db.demoPlant.findMany({ omit: { siteId: true, past: true } });
  const rows = new Map(saved.map(({ key, ...row }) => [key, row]));
  return DEMO_PLANTS.map((spec) => {
    const { firstStartedAt, ...record } = rows.get(spec.key) ?? { firstStartedAt: new Date(now()) };
    const origin = { spec, firstStartedAt: firstStartedAt.getTime() };
    const startMs = now() - HEAD_START_MS;
    const site = buildSite(origin, record, { startMs, utcOffsetMs: utcOffsetAt(startMs) });
    const plant = { ...origin, site, catchUp: followClock(site, now) };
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
    const create = { key: spec.key, firstStartedAt: new Date(plant.firstStartedAt), ...record };
    await db.demoPlant.upsert({ where: { key: spec.key }, create, update: record });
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
