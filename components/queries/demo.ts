import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { DemoSite, DemoSpare } from '@/lib/api/demo';
import { useRefresh } from './refresh';

export const useDemoSite = (siteId: string) =>
  useQuery({
    queryKey: ['demo', siteId],
    queryFn: ({ signal }) => api.get<DemoSite>(`/demo/sites/${siteId}`, { signal }),
  });

export const useSetUtility = (siteId: string) =>
  useMutation({
    mutationFn: (failed: boolean) => api.put<DemoSite>(`/demo/sites/${siteId}/utility`, { failed }),
    onSuccess: useRefresh('demo'),
  });

export const useSpares = () =>
  useQuery({
    queryKey: ['demo', 'spares'],
    queryFn: ({ signal }) => api.getAll<DemoSpare>('/demo/spares', { signal }),
    gcTime: 0,
  });
