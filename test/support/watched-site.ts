import { randomUUID } from 'node:crypto';
import { newSiteWatch, openRecordsOf, takePoll, fallSilent } from '@/lib/runs/site';
import { DEMO_SITE_DEFAULTS } from '@/server/demo/sites';
import { DirectReader } from '@/server/simulator/direct-reader';
import { simulatedSite } from './simulated-site';

const STEP_MS = 100;
const delays = { startDelay: 3, transferDelay: 4, openPosition: 2, returnDelay: 10, coolingDown: 8 };

/** A simulated plant. `pollMs` has an interval for each controller. */
export function plantWith(models, { pollMs = [], ...spec } = {}) {
  const controllers = models.map((model) => ({ delays, ...(typeof model === 'string' ? { model } : model) }));
  const site = simulatedSite({ engineSeconds: DEMO_SITE_DEFAULTS.engineSeconds, controllers, ...spec });
  const units = site.controllers.map((controller, index) => ({
    controller,
    reader: new DirectReader(controller),
    silent: false,
    device: {
      ...{ id: randomUUID(), name: controller.model.id, kind: controller.model.kind },
      ...{ pollIntervalMs: pollMs[index] ?? 1000, timeoutMs: 1500 },
    },
  }));
  /** The true times at which the load lost and regained its power, in turn. */
  const darkEdges: number[] = [];
  return { site, plant: site.plant, units, darkEdges };
}

/** Plants at one site, polled in fast time. Polls go to detection, or to `deliver`. */
export function watchedSite(plants, deliver = undefined) {
  const place = { siteId: randomUUID(), siteName: 'Site', timeZone: 'UTC', simulated: true };
  const finished = { outages: [], runs: [], transfers: [] };
  const scene = { watch: newSiteWatch(place), finished, newId: randomUUID };
  const now = () => plants[0].plant.nowMs;

  function step({ site, plant, units, darkEdges }) {
    site.advance(STEP_MS);
    const dark = plant.position === 'open' || plant.supply(plant.position).volts[0] < 20;
    if (dark !== (darkEdges.length % 2 === 1)) darkEdges.push(plant.nowMs);
    for (const { reader, silent, device } of units) {
      if (plant.nowMs % device.pollIntervalMs !== 0) continue;
      const { changed, ...seen } = silent ? reader.miss() : reader.read(plant.nowMs);
      const poll = { ...seen, device: { ...device, ...place }, contact: { achievedIntervalMs: null }, at: plant.nowMs };
      if (deliver) deliver(poll, changed);
      else takePoll(scene, poll);
    }
  }

  return {
    place,
    scene,
    now,
    pass(seconds: number) {
      for (let steps = Math.round((seconds * 1000) / STEP_MS); steps > 0; steps--) plants.forEach(step);
    },
    /** Gives the true time. */
    setUtility(level: number) {
      for (const { plant } of plants) plant.utilityLevel = level;
      return now();
    },
    restart() {
      scene.watch = JSON.parse(JSON.stringify(scene.watch));
      for (const witness of scene.watch.witnesses) fallSilent(scene.watch, witness);
    },
    records() {
      const { outages, runs } = openRecordsOf(scene.watch);
      return { ...finished, outages: [...finished.outages, ...outages], runs: [...finished.runs, ...runs] };
    },
  };
}
