import { keepPreviousData, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import { pagesOf } from './pages';
import { useRefresh } from './refresh';
import type { Attempt, Channel, DeliveryEntry, Heartbeat, HeartbeatInput, TestResult } from '@/lib/api/channels';
import { api, type Query } from '@/lib/api/client';

const REFRESH_MS = 5000;
const PAGE_SIZE = 25;

export const useSaveChannel = (id?: string) =>
  useMutation({
    mutationFn: (body: object) =>
      id ? api.patch<Channel>(`/channels/${id}`, body) : api.post<Channel>('/channels', body),
    onSuccess: useRefresh('channels'),
  });

export const useRemoveChannel = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/channels/${id}`), onSuccess: useRefresh('channels') });

export const useTestChannel = (id: string) =>
  useMutation({
    mutationFn: () => api.post<TestResult>(`/channels/${id}/test`, {}),
    onSuccess: useRefresh('channels'),
  });

export const useRetryChannel = (id: string) =>
  useMutation({ mutationFn: () => api.post(`/channels/${id}/retry`, {}), onSuccess: useRefresh('channels') });

const usePages = <Item>(path: string, query: Query = {}) =>
  useInfiniteQuery({
    queryKey: ['channels', path, query],
    ...pagesOf<Item>(path, { ...query, limit: PAGE_SIZE }),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  });

export const useDeliveries = (filter: Query) => usePages<DeliveryEntry>('/deliveries', filter);

export const useAttempts = (deliveryId: string) => usePages<Attempt>(`/deliveries/${deliveryId}/attempts`);

export const useChannels = (refetchInterval = REFRESH_MS) =>
  useQuery({
    queryKey: ['channels'],
    queryFn: ({ signal }) => api.getAll<Channel>('/channels', { signal }),
    refetchInterval,
  });

export const useHeartbeat = () =>
  useQuery({
    queryKey: ['heartbeat'],
    queryFn: ({ signal }) => api.get<Heartbeat>('/heartbeat', { signal }),
    refetchInterval: REFRESH_MS,
  });

export const useSaveHeartbeat = () =>
  useMutation({
    mutationFn: (input: HeartbeatInput) => api.put<Heartbeat>('/heartbeat', input),
    onSuccess: useRefresh('heartbeat'),
  });

export const useRemoveHeartbeat = () =>
  useMutation({ mutationFn: () => api.delete('/heartbeat'), onSuccess: useRefresh('heartbeat') });
