import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { AlarmTotal, Overview, OverviewQuery } from '@/lib/api/overview';
import { useConnectionStatus } from '../live/hooks';
import { useClockMs } from '../ui/use-clock';

/** Asking, unlike a push for each row on screen, also brings up a site that was pages away when it turned bad. */
const ASK_EVERY_MS = 2000;
const CURRENT_FOR_MS = 12_000;

export function useOverview(wanted: Partial<OverviewQuery>) {
  const status = useConnectionStatus();
  const nowMs = useClockMs();
  const query = useQuery({
    queryKey: ['overview', wanted],
    async queryFn() {
      // Its age counts from the question, as the machine may sleep before the answer is read.
      const askedAtMs = Date.now();
      const signal = AbortSignal.timeout(CURRENT_FOR_MS);
      return { ...(await api.get<Overview>('/overview', { query: wanted, signal })), askedAtMs };
    },
    refetchInterval: ASK_EVERY_MS,
    placeholderData: keepPreviousData,
    retry: false,
    gcTime: ASK_EVERY_MS,
  });
  const ageMs = query.data ? nowMs - query.data.askedAtMs : 0;
  return {
    query,
    ageMs,
    stale: status === 'lost' || query.isError || query.isPaused || Math.abs(ageMs) > CURRENT_FOR_MS,
  };
}

export const useAlarmTotal = () =>
  useQuery({
    queryKey: ['alarms', 'total'],
    queryFn: ({ signal }) => api.get<AlarmTotal>('/overview/alarms', { signal }),
  });
