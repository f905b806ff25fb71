import { setTimeout as sleep } from 'node:timers/promises';
import { idParams, listOf } from '@/lib/api/common';
import type { Invalidation } from '@/lib/api/events';
import { type Readiness, readinessSchema, readinessSummarySchema } from '@/lib/api/readiness';
import { notFound } from '@/lib/errors';
import type { Capability, Context } from '../context';
import { requireSite } from '../fleet/queries';
import { route } from '../http/route';
import { readinessOf, type Sources } from './gather';
import { PastCache } from './past';

const WARM_EVERY_MS = 20_000;
/** A wide outage makes every site due at once, just when the database is busiest. */
const PAUSE_A_SITE_MS = 200;
const WARM_OLDER_THAN_MS = 20 * 60_000;
/** For one site, reading it again costs little. */
const KEEP_FOR_ONE_SITE_MS = 60_000;
/** What the slow evidence is made from. */
const SLOW_RESOURCES = new Set(['sites', 'devices', 'runs', 'transfers', 'test-log']);

/** Reads the slow evidence before it expires, a site at a time, so that nobody waits for a whole fleet's. */
async function keepWarm({ db, log, pasts }: Sources, signal: AbortSignal): Promise<void> {
  while (await sleep(WARM_EVERY_MS, true, { signal }).catch(() => false)) {
    try {
      for (const { id } of await db.site.findMany({ select: { id: true } })) {
        if (signal.aborted || pasts.kept(id, WARM_OLDER_THAN_MS)) continue;
        await pasts.of(id, WARM_OLDER_THAN_MS);
        await sleep(PAUSE_A_SITE_MS);
      }
    } catch (err) {
      log.warn({ err }, 'The evidence for readiness could not be read ahead');
    }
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
    async ({ principal }) => {
      const sites = await readinessOf(sources, principal.siteIds);
      const items = sites.map(({ siteId, siteName, status, reasons, complete, at }) => ({
        siteId,
        siteName,
        status,
        reasons,
        complete,
        at,
      }));
      return { items, nextCursor: null };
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
      const [readiness] = await readinessOf(sources, [id]);
      if (!readiness) throw notFound('site');
      return readiness;
    },
  ),
];

export function startReadiness(
  context: Context,
  worker: Sources['worker'],
): Capability & { ofAllSites(): Promise<Readiness[]> } {
  const sources = { ...context, worker, pasts: new PastCache(context) };
  const stopping = new AbortController();
  const warming = keepWarm(sources, stopping.signal);
  function onInvalidated({ resource }: Invalidation, siteId: string) {
    if (SLOW_RESOURCES.has(resource)) sources.pasts.forget(siteId);
  }
  context.events.on('invalidated', onInvalidated);

  return {
    routes: readinessRoutes(sources),
    ofAllSites: () => readinessOf(sources, null),
    async stop() {
      context.events.off('invalidated', onInvalidated);
      stopping.abort();
      await warming;
    },
  };
}
