import type { Link } from '@/lib/api/link';
import type { Context } from '../context';
import type { SimulatedController } from '../simulator/controller';
import { LOOPBACK, serveModbus, type ModbusServer } from '../simulator/modbus/server';
import { followClock, SimulatedSite } from '../simulator/site';
import { DEMO_PLANTS, DEMO_SITE_DEFAULTS, type DemoControllerSpec, type DemoPlantSpec } from './sites';

export interface RunningPlant {
  spec: DemoPlantSpec;
  site: SimulatedSite;
  catchUp: () => void;
}

export interface ServedController {
  key: string;
  spec: DemoControllerSpec;
  plant: RunningPlant;
  unitId: number;
  server: ModbusServer;
  /** The port that it had before this start. */
  formerPort: number | undefined;
}

export const linkTo = (port: number): Link => ({ type: 'tcp', host: LOOPBACK, port });

export const pointsAt = (link: Link, port: number | undefined) =>
  link.type === 'tcp' && link.port === port && [LOOPBACK, 'localhost'].includes(link.host.toLowerCase());

/** Builds every plant, with the counters that it had when the demo last ran. */
export async function loadPlants({ db, now }: Context): Promise<RunningPlant[]> {
  const saved = await db.demoPlant.findMany({ omit: { siteId: true } });
  const records = new Map(saved.map(({ key, ...record }) => [key, record]));
  return DEMO_PLANTS.map((spec, seed) => {
    const startMs = now();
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
    return plant;
  });
}

export async function savePlants({ db }: Context, plants: readonly RunningPlant[]): Promise<void> {
  for (const { spec, site, catchUp } of plants) {
    catchUp();
    const record = { ...site.plant.engine.record };
    await db.demoPlant.upsert({ where: { key: spec.key }, create: { key: spec.key, ...record }, update: record });
  }
}

/** Nobody delivers fuel to the demo, and an outage left running must not spoil it for good. */
function refuel({ spec, site }: RunningPlant): void {
  const { record } = site.plant.engine;
  if (record.fuelPercent < spec.engine.fuelPercent / 2) record.fuelPercent = spec.engine.fuelPercent;
}

export const utilityFailed = ({ site }: RunningPlant) => site.plant.utilityLevel === 0;

export function setUtility(plant: RunningPlant, failed: boolean): void {
  plant.catchUp();
  plant.site.plant.utilityLevel = failed ? 0 : 1;
  if (!failed) refuel(plant);
}

function serve({ log }: Context, plant: RunningPlant, controller: SimulatedController, port: number) {
  return serveModbus({
    port,
    limits: controller.portLimits,
    unitAt(unitId) {
      plant.catchUp();
      return unitId === controller.unitId ? controller : undefined;
    },
    onError: (error) => log.error({ err: error, plant: plant.spec.key }, 'A simulated controller failed'),
  });
}

/** Serves each controller on the port that it had, or on a free one where that is taken. */
export async function servePlants(context: Context, plants: readonly RunningPlant[]): Promise<ServedController[]> {
  const formerPorts = new Map((await context.db.demoController.findMany()).map(({ key, port }) => [key, port]));
  const wanted = plants.flatMap((plant) =>
    plant.site.controllers.map((controller) => {
      const key = `${plant.spec.key}/${controller.spec.model}`;
      return { key, plant, controller, formerPort: formerPorts.get(key) };
    }),
  );
  // All former ports are claimed first, so that a free port is never one that another controller is about to ask for.
  const reclaimed = await Promise.all(
    wanted.map(async ({ plant, controller, formerPort }) =>
      formerPort === undefined ? null : serve(context, plant, controller, formerPort).catch(() => null),
    ),
  );
  return Promise.all(
    wanted.map(async ({ controller, ...rest }, index) => ({
      ...rest,
      spec: controller.spec,
      unitId: controller.unitId,
      server: reclaimed[index] ?? (await serve(context, rest.plant, controller, 0)),
    })),
  );
}
