import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { api } from '@/lib/api/client';
import type { Readiness } from '@/lib/api/readiness';
import { useConnectionStatus } from '../live/hooks';

/** Readings drift without any push, so it is also asked for on a beat. */
const SITE_EVERY_MS = 5000;

/** `signs` sums up what the page has been pushed: when that changes, so may the answer. */
function useLiveAnswer<Answer>(path: string, everyMs: number, signs: string) {
  const status = useConnectionStatus();
  const query = useQuery({
    queryKey: ['readiness', path],
    // An answer that hangs must turn stale, as one that fails does.
    queryFn: () => api.get<Answer>(path, { signal: AbortSignal.timeout(3 * everyMs) }),
    refetchInterval: everyMs,
    refetchOnWindowFocus: 'always',
    retry: false,
    // One from an earlier visit would pass for the present.
    gcTime: 0,
  });
  const { refetch } = query;
  const latest = `${status} ${signs}`;
  const fetchedFor = useRef(latest);
  useEffect(() => {
    if (fetchedFor.current !== latest) void refetch();
    fetchedFor.current = latest;
  }, [latest, refetch]);
  return { query, stale: status !== 'live' || query.isError || query.isPaused };
}

export const useSiteReadiness = (siteId: string, signs: string) =>
  useLiveAnswer<Readiness>(`/sites/${siteId}/readiness`, SITE_EVERY_MS, signs);
