import { idParams, listOf } from '@/lib/api/common';
import type { Invalidation } from '@/lib/api/events';
import { readinessSchema, type ReadinessSummary, readinessSummarySchema } from '@/lib/api/readiness';
import { notFound } from '@/lib/errors';
import type { Capability, Context } from '../context';
import { outlineOf, type SiteOutline } from '../fleet/outline';
import { requireSite } from '../fleet/queries';
import { route } from '../http/route';
import { arePollsBehind, isBusy } from '../pacing';
import { pause } from '../tasks/pause';
import { startRoutine } from '../tasks/routine';
import { readinessOf, type Sources, summariesOf } from './gather';
import { PastCache } from './past';

const WARM_EVERY_MS = 20_000;
const PAUSE_A_SITE_MS = { usually: 200, whenBusy: 1000, whenBehind: 5000 };
const WARM_OLDER_THAN_MS = 20 * 60_000;
/** For one site, reading it again costs little. */
const KEEP_FOR_ONE_SITE_MS = 60_000;
/** What the slow evidence is made from. */
const SLOW_RESOURCES = new Set(['sites', 'devices', 'runs', 'transfers', 'test-log']);

/** Reads the slow evidence before it expires, a site at a time, so that nobody waits for a whole fleet's. */
async function keepWarm({ db, pasts }: Sources, signal: AbortSignal): Promise<void> {
  for (const { id } of await db.site.findMany({ select: { id: true } })) {
    if (signal.aborted || pasts.kept(id, WARM_OLDER_THAN_MS)) continue;
    await pasts.of(id, WARM_OLDER_THAN_MS);
    await pause(PAUSE_A_SITE_MS[arePollsBehind() ? 'whenBehind' : isBusy() ? 'whenBusy' : 'usually'], signal);
  }
}

const readinessRoutes = (sources: Sources) => [
  route(
    {
      method: 'GET',
      path: '/readiness',
      summary: 'Say of every site whether it is ready, and why not. All come in one page',
      permission: 'view',
      response: listOf(readinessSummarySchema),
    },
    async ({ principal: { siteIds } }) => {
      const sites = await outlineOf(sources.db, siteIds);
      return { items: await summariesOf(sources, sites, siteIds === null), nextCursor: null };
    },
  ),
  route(
    {
      method: 'GET',
      path: '/sites/{id}/readiness',
      summary: 'Say whether a site is ready, check by check',
      permission: 'view',
      params: idParams,
      response: readinessSchema,
    },
    async ({ principal, params: { id } }) => {
      await requireSite(sources.db, principal, id);
      await sources.pasts.of(id, KEEP_FOR_ONE_SITE_MS);
      const readiness = await readinessOf(sources, id);
      if (!readiness) throw notFound('site');
      return readiness;
    },
  ),
];

export function startReadiness(
  context: Context,
  worker: Sources['worker'],
): Capability & { ofAllSites(sites: SiteOutline[]): Promise<ReadinessSummary[]> } {
  const sources = { ...context, worker, pasts: new PastCache(context) };
  const stopping = new AbortController();
  const complaint = 'The evidence for readiness could not be read ahead';
  const warming = startRoutine(WARM_EVERY_MS, context.log, complaint, () => keepWarm(sources, stopping.signal));
  function onInvalidated({ resource }: Invalidation, siteId: string) {
    if (SLOW_RESOURCES.has(resource)) sources.pasts.forget(siteId);
  }
  context.events.on('invalidated', onInvalidated);

  return {
    routes: readinessRoutes(sources),
    ofAllSites: (sites) => summariesOf(sources, sites, true),
    async stop() {
      context.events.off('invalidated', onInvalidated);
      stopping.abort();
      await warming.stop();
    },
  };
}
