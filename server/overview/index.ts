import { alarmTotalSchema, overviewQuerySchema, overviewSchema } from '@/lib/api/overview';
import { select } from '@/lib/overview/select';
import { seesSite, siteScope } from '../auth/principal';
import type { Capability, Context } from '../context';
import { route } from '../http/route';
import { AWAITING_ACKNOWLEDGEMENT, judgeAllSites, type Sources } from './gather';
import { share } from './share';

export function startOverview(
  context: Context,
  worker: Sources['worker'],
  readiness: Sources['readiness'],
): Capability {
  const allSites = share(
    () => judgeAllSites({ ...context, worker, readiness }),
    () => performance.now(),
  );
  const routes = [
    route(
      {
        method: 'GET',
        path: '/overview',
        summary: 'Rank the sites, worst first, and count them by how they stand',
        permission: 'view',
        query: overviewQuerySchema,
        response: overviewSchema,
      },
      async ({ principal, query }) => {
        const { standings, at } = await allSites();
        const visible = standings.filter(({ id }) => seesSite(principal, id));
        return { ...select(visible, query), at };
      },
    ),
    route(
      {
        method: 'GET',
        path: '/overview/alarms',
        summary: 'Count the alarms that wait to be acknowledged',
        permission: 'view',
        response: alarmTotalSchema,
      },
      async ({ principal }) => ({
        awaitingAcknowledgement: await context.db.alarm.count({
          where: { siteId: siteScope(principal), ...AWAITING_ACKNOWLEDGEMENT },
        }),
      }),
    ),
  ];
  return { routes };
}
