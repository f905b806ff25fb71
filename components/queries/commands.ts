import { skipToken, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { Command, CommandInput, LockoutInput, LockoutState } from '@/lib/api/control';
import { pagesOf } from './pages';
import { useRefresh } from './refresh';

const PAGE_SIZE = 5;
/** A push normally brings the outcome first. This brings it when the socket is lost meanwhile. */
const PENDING_REFETCH_MS = 1500;
const EXPIRY_REFETCH_MS = 10_000;

export const useCommandPages = (deviceId: string) =>
  useInfiniteQuery({
    queryKey: ['commands', { deviceId }],
    ...pagesOf<Command>(`/devices/${deviceId}/commands`, { limit: PAGE_SIZE }),
  });

export const useCommand = (id: string | undefined) =>
  useQuery({
    queryKey: ['commands', id],
    queryFn: id ? ({ signal }) => api.get<Command>(`/commands/${id}`, { signal }) : skipToken,
    refetchInterval: ({ state }) => (state.data && state.data.status !== 'pending' ? false : PENDING_REFETCH_MS),
  });

export const useSendCommand = (deviceId: string) =>
  useMutation({
    mutationFn: ({ input, idempotencyKey }: { input: CommandInput; idempotencyKey: string }) =>
      api.post<Command>(`/devices/${deviceId}/commands`, input, { headers: { 'idempotency-key': idempotencyKey } }),
    // By default a request made with no network is held, and sent whenever it returns.
    networkMode: 'always',
    onSettled: useRefresh('commands'),
  });

export const useLockout = (deviceId: string) =>
  useQuery({
    queryKey: ['lockouts', deviceId],
    queryFn: ({ signal }) => api.get<LockoutState>(`/devices/${deviceId}/lockout`, { signal }),
    select: ({ lockout }) => lockout,
    // Nothing is pushed when a lockout runs out.
    refetchInterval: ({ state }) => (state.data?.lockout?.until ? EXPIRY_REFETCH_MS : false),
  });

export const useSetLockout = (deviceId: string) =>
  useMutation({
    mutationFn: (input: LockoutInput) => api.put<LockoutState>(`/devices/${deviceId}/lockout`, input),
    networkMode: 'always',
    onSuccess: useRefresh('lockouts'),
  });

export const useLiftLockout = (deviceId: string) =>
  useMutation({
    mutationFn: () => api.delete(`/devices/${deviceId}/lockout`),
    networkMode: 'always',
    onSuccess: useRefresh('lockouts'),
  });
