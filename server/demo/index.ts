import type { Capability, Context } from '../context';
import type { Fleet } from '../fleet';
import { enrol, followMovedPorts } from './enrol';
import { makePast } from './past';
import { loadPlants, savePlants } from './plants';
import { servePlants } from './ports';
import { demoRoutes } from './routes';
import { wireDemoSites } from './topology';

const SAVE_EVERY_MS = 60_000;

/** Serves the simulated sites and adds them to the fleet. Their past follows in the background. */
export async function startDemo(context: Context, fleet: Fleet, pastDays: number): Promise<Capability> {
  const plants = await loadPlants(context);
  await savePlants(context, plants);
  const ports = await servePlants(context, plants);
  const closeServers = () => Promise.all(ports.map(({ listener }) => listener.close()));
  const served = ports.flatMap(({ listener: { link }, units }) => units.map((unit) => ({ ...unit, link })));
  try {
    await followMovedPorts(context, fleet, ports);
    for (const plant of plants) await enrol(context, fleet, plant, served);
    await wireDemoSites(context);
  } catch (error) {
    await closeServers();
    throw error;
  }

  let saving = Promise.resolve();
  const save = () =>
    (saving = saving
      .then(() => savePlants(context, plants))
      .catch((error: unknown) => context.log.warn({ err: error }, "The demo's counters could not be saved")));
  const saveTimer = setInterval(() => void save(), SAVE_EVERY_MS);

  const stopping = new AbortController();
  const past = makePast(context, served, pastDays, stopping.signal);

  return {
    routes: demoRoutes(context, served),
    async stop() {
      clearInterval(saveTimer);
      stopping.abort();
      await past;
      await save();
      await closeServers();
    },
  };
}
