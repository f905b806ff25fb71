import { useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import type { Alarm } from '@/lib/api/alarms';
import { api } from '@/lib/api/client';
import type { List } from '@/lib/api/common';
import { useRefresh } from './refresh';

export interface AlarmFilter {
  deviceId?: string;
  siteId?: string;
  limit: number;
}

/** Every alarm that is active or not yet acknowledged. */
export const useOpenAlarms = () =>
  useQuery({
    queryKey: ['alarms', 'open'],
    queryFn: ({ signal }) => api.getAll<Alarm>('/alarms', { query: { state: 'open' }, signal }),
  });

export const useAlarmPages = (filter: AlarmFilter) =>
  useInfiniteQuery({
    queryKey: ['alarms', filter],
    queryFn: ({ pageParam, signal }) =>
      api.get<List<Alarm>>('/alarms', { query: { ...filter, cursor: pageParam }, signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
  });

export const useAcknowledge = (id: string) =>
  useMutation({
    mutationFn: (note: string) => api.post<Alarm>(`/alarms/${id}/acknowledge`, { note: note.trim() || undefined }),
    onSuccess: useRefresh('alarms'),
  });
