import { operate } from '@/server/simulator/operate';
import { plantWith, watchedSite } from './watched-site';

/** One plant, watched at rest for a few polls. */
export function siteAtRest(models, spec = {}) {
  const plant = plantWith(models, spec);
  const site = watchedSite([plant]);
  site.pass(5);
  return { ...plant, ...site, press: (name, unit = 0) => operate(plant.units[unit].controller, name) };
}

export function playOutage(site, seconds = 60) {
  site.setUtility(0);
  site.pass(seconds);
  site.setUtility(1);
  site.pass(90);
  return site.records();
}

export const counts = ({ outages, runs, transfers }) => [outages.length, runs.length, transfers.length];
