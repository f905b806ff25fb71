import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { Retention, Storage } from '@/lib/api/storage';

const KEY = ['storage'];

export const useStorage = () =>
  useQuery({ queryKey: KEY, queryFn: ({ signal }) => api.get<Storage>('/storage', { signal }), staleTime: 0 });

/** What these times would do. It changes nothing. */
export const usePreview = () =>
  useMutation({ mutationFn: (query: Record<keyof Retention, string>) => api.get<Storage>('/storage', { query }) });

export function useSaveRetention() {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (retention: Retention) => api.put<Storage>('/storage/retention', retention),
    onSuccess: (storage) => client.setQueryData(KEY, storage),
  });
}
