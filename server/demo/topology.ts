import type { Feed, Wiring } from '@/lib/api/topology';
import { canTransfer, ownGenerator, runsEngine, type Wirable } from '@/lib/topology/wiring';
import type { Context } from '../context';
import { saveWiring, wirablesAt } from '../topology/store';
import { DEMO_PLANTS, type DemoPlantSpec } from './sites';

/** Each plant has one controller that transfers its load, and may have another on its generator. */
function wiringOf(plants: readonly DemoPlantSpec[], devices: readonly Wirable[]): Wiring {
  const wiring: Wiring = { switches: [], generators: [], buses: [] };
  let unmonitored = 0;
  for (const { controllers, loadName = null } of plants) {
    const [transfers, other] = controllers.map(({ device }) => devices.find(({ name }) => name === device?.name));
    if (!transfers || !canTransfer(transfers)) continue;
    const engine = [transfers, other].find(runsEngine);
    const inputs = transfers.sources.map(({ kind }, side): Feed => {
      if (kind === 'utility') return { type: side > 0 && transfers.sources[0]?.kind === kind ? 'utility2' : 'utility' };
      return engine ? ownGenerator(engine.id) : { type: 'unmonitored', number: ++unmonitored };
    });
    wiring.switches.push({ deviceId: transfers.id, inputs, loadName });
  }
  return wiring;
}

/** States the wiring of each demo site that has none. After that it is the user's to change. */
export async function wireDemoSites({ db }: Context): Promise<void> {
  const enrolled = await db.demoPlant.findMany({ select: { key: true, siteId: true } });
  const siteOf = new Map(enrolled.map(({ key, siteId }) => [key, siteId]));
  for (const site of await db.site.findMany({ where: { simulated: true } })) {
    const plants = DEMO_PLANTS.filter(({ key }) => siteOf.get(key) === site.id);
    if (plants.length === 0 || (await db.siteWiring.count({ where: { siteId: site.id } })) > 0) continue;
    await saveWiring(db, null, site, wiringOf(plants, await wirablesAt(db, site.id)));
  }
}
