import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { SiteWiring, Wiring } from '@/lib/api/topology';

export const useWiring = (siteId: string) =>
  useQuery({
    queryKey: ['wiring', siteId],
    queryFn: ({ signal }) => api.get<SiteWiring>(`/sites/${siteId}/wiring`, { signal }),
  });

export function useSaveWiring(siteId: string) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (wiring: Wiring) => api.put<SiteWiring>(`/sites/${siteId}/wiring`, wiring),
    onSuccess: (saved) => client.setQueryData(['wiring', siteId], saved),
  });
}
