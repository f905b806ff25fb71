import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { isoOf } from '@/components/trends/range';
import { DAY_MS } from '@/components/trends/time-axis';
import { api } from '@/lib/api/client';
import type { Outage, RunSummary } from '@/lib/api/runs';

export interface Records {
  outages: Outage;
  runs: RunSummary;
}

/** A push tells of each step. This keeps the durations and the replay of an open one growing in between. */
const OPEN_REFETCH_MS = 5000;

export const useRecordsOfSite = <Resource extends keyof Records>(resource: Resource, siteId: string, days?: number) =>
  useQuery({
    queryKey: [resource, 'ofSite', siteId, days],
    placeholderData: keepPreviousData,
    queryFn({ signal }) {
      const from = days && isoOf(Date.now() - days * DAY_MS);
      return api.getAll<Records[Resource]>(`/${resource}`, { query: { siteId, from }, signal });
    },
  });

export const useRecord = <Resource extends keyof Records>(resource: Resource, id: string) =>
  useQuery({
    queryKey: [resource, id],
    queryFn: ({ signal }) => api.get<Records[Resource]>(`/${resource}/${id}`, { signal }),
    refetchInterval: ({ state }) => {
      const record: Outage | RunSummary | undefined = state.data;
      return record && ('open' in record ? record.open : !record.endedAt) ? OPEN_REFETCH_MS : false;
    },
  });

export const useRunsOfOutage = ({ id, siteId, startedAt, endedAt }: Outage) =>
  useQuery({
    queryKey: ['runs', 'ofOutage', id, endedAt],
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      const query = { siteId, from: startedAt, to: endedAt ?? undefined };
      return (await api.getAll<RunSummary>('/runs', { query, signal })).filter(({ outageId }) => outageId === id);
    },
  });
