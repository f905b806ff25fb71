import { useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { History } from '@/lib/api/history';
import type { PointInfo } from '@/lib/api/state';
import { MINUTE_MS } from './time-axis';
import type { TrendData } from './trend-chart';

const MAX_SAMPLES = 300;
const FASTEST_REFRESH_MS = 3000;

/** The last `spanMs` of some points, kept up with the present. */
export function useRecentHistory(deviceId: string, points: PointInfo[], spanMs: number) {
  const keys = points.map(({ key }) => key);
  const bucketMs = spanMs / MAX_SAMPLES;

  return useQuery<TrendData>({
    queryKey: ['history', deviceId, keys, spanMs],
    refetchInterval: Math.min(Math.max(bucketMs / 4, FASTEST_REFRESH_MS), MINUTE_MS),
    placeholderData: (previous, query) => (query?.queryKey[1] === deviceId ? previous : undefined),
    // The answer carries its own labels and range, so that it stays true while it stands in for the next.
    async queryFn({ signal }) {
      // Moving by whole buckets keeps the past from changing shape at each refresh.
      const toMs = Math.ceil(Date.now() / bucketMs) * bucketMs;
      const fromMs = toMs - spanMs;
      const [from, to] = [new Date(fromMs).toISOString(), new Date(toMs).toISOString()];
      const history = await api.get<History>(`/devices/${deviceId}/history`, {
        query: { point: keys, from, to, maxPoints: MAX_SAMPLES },
        signal,
      });
      const series = points.map(({ key, label, unit, decimals }) => {
        const samples = history.series.find((one) => one.key === key)?.samples ?? [];
        return { key, label, unit, decimals, samples };
      });
      return { series, fromMs, toMs };
    },
  });
}
