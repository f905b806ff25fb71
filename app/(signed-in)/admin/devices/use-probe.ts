import { useMutation, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api } from '@/lib/api/client';
import type { Probe, ProbeInput } from '@/lib/api/probe';

const PROGRESS_INTERVAL_MS = 400;

// A probe ends by itself, so a cancellation that gets lost does no harm.
const cancel = (id: string) => void api.delete(`/probes/${id}`).catch(() => undefined);

/** Runs one probe at a time, and cancels it when its form is left or `reset`. */
export function useProbe() {
  const start = useMutation({
    mutationFn: (input: Omit<ProbeInput, 'timeoutMs'> & { timeoutMs?: number }) => api.post<Probe>('/probes', input),
  });
  const id = start.data?.id;
  const progress = useQuery({
    queryKey: ['probes', id],
    queryFn: ({ signal }) => api.get<Probe>(`/probes/${id}`, { signal }),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => state.data?.status === 'running' && PROGRESS_INTERVAL_MS,
  });
  useEffect(() => (id ? () => cancel(id) : undefined), [id]);
  const probe = progress.data ?? start.data;
  return {
    probe,
    error: start.error ?? progress.error,
    running: start.isPending || (probe?.status === 'running' && !progress.error),
    start: start.mutate,
    reset: start.reset,
    cancel: () => id && cancel(id),
  };
}
export type Prober = ReturnType<typeof useProbe>;
