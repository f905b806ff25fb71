import { keepPreviousData, useQueries, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Alarm } from '@/lib/api/alarms';
import { api } from '@/lib/api/client';
import type { List } from '@/lib/api/common';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { History } from '@/lib/api/history';
import type { RunSummary } from '@/lib/api/runs';
import { useUnits } from '../units/use-units';
import { BUCKETS, clamp, isoOf, type Period, type Range, rangeOf, spanOf } from './range';
import { heldUntil, inUnits, type Plotted, type Series } from './rows';
import { MINUTE_MS } from './time-axis';

const FASTEST_REFRESH_MS = 3000;
const MOST_MARKS = 500;

const queryOf = ({ fromMs, toMs }: Range) => ({ from: isoOf(fromMs), to: isoOf(toMs) });

/** A range that was over a minute before it was last fetched will not change. */
const refreshOf =
  (period: Period) =>
  ({ state }: { state: { dataUpdatedAt: number } }) =>
    ('lastMs' in period || period.toMs > state.dataUpdatedAt - MINUTE_MS) &&
    clamp(spanOf(period) / BUCKETS / 2, FASTEST_REFRESH_MS, MINUTE_MS);

const combineDevices = (results: UseQueryResult<DeviceDetail>[]) => ({
  devices: results.flatMap(({ data }) => data ?? []),
  failures: results.filter(({ data, error }) => error && !data),
  isPending: results.some(({ isPending }) => isPending),
});

/** Devices with their points' descriptions. One that cannot be had does not hold up the rest. */
export const useCatalogues = (ids: string[]) =>
  useQueries({
    queries: ids.map((id) => ({
      queryKey: ['devices', id],
      queryFn: ({ signal }: { signal: AbortSignal }) => api.get<DeviceDetail>(`/devices/${id}`, { signal }),
      staleTime: MINUTE_MS,
    })),
    combine: combineDevices,
  });

export interface Readings {
  series: Series[];
  range: Range;
  fetchedMs: number;
}

/** In the user's units. */
export function useReadings(plotted: Plotted[], period: Period) {
  const units = useUnits();
  return useQuery({
    queryKey: ['history', plotted, period, units],
    refetchInterval: refreshOf(period),
    placeholderData: keepPreviousData,
    // The answer carries its own labels and range, so that it stays true while it stands in for the next.
    async queryFn({ signal }): Promise<Readings> {
      const fetchedMs = Date.now();
      const range = rangeOf(period, fetchedMs);
      const deviceIds = [...new Set(plotted.map(({ deviceId }) => deviceId))];
      const histories = await Promise.all(
        deviceIds.map((id) => {
          const point = plotted.filter(({ deviceId }) => deviceId === id).map(({ key }) => key);
          const query = { point, ...queryOf(range), maxPoints: BUCKETS };
          return api.get<History>(`/devices/${id}/history`, { query, signal });
        }),
      );
      const series = plotted.map((one) => {
        const history = histories[deviceIds.indexOf(one.deviceId)];
        const samples = history?.series.find(({ key }) => key === one.key)?.samples ?? [];
        // Near the present, a gap may have begun that the history does not hold yet.
        return { ...one, samples: range.toMs < fetchedMs - MINUTE_MS ? heldUntil(samples, range.toMs) : samples };
      });
      return { series: series.map((one) => inUnits(one, units)), range, fetchedMs };
    },
  });
}

/** The records of some devices that overlap a period, newest first. `isPartial` if older ones were left out. */
function useRecords<Item extends { id: string }>(resource: string, deviceIds: string[], period: Period) {
  return useQuery({
    queryKey: [resource, 'overlapping', deviceIds, period],
    refetchInterval: 'lastMs' in period && MINUTE_MS,
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      const query = { ...queryOf(rangeOf(period, Date.now())), limit: MOST_MARKS };
      const pages = await Promise.all(
        deviceIds.map((deviceId) => api.get<List<Item>>(`/${resource}`, { query: { ...query, deviceId }, signal })),
      );
      const byId = new Map(pages.flatMap(({ items }) => items).map((item) => [item.id, item]));
      return { items: [...byId.values()], isPartial: pages.some(({ nextCursor }) => nextCursor) };
    },
  });
}

export const useAlarmsIn = (deviceIds: string[], period: Period) => useRecords<Alarm>('alarms', deviceIds, period);
export const useRunsIn = (deviceIds: string[], period: Period) => useRecords<RunSummary>('runs', deviceIds, period);
