import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { Me, SetupState, User, UserInput } from '@/lib/api/people';
import type { Permission } from '@/lib/api/permissions';
import { leaveForSignIn } from '../shell/sign-in-path';
import { useRefresh } from './refresh';

/** Asking renews the session, which keeps a screen that is never touched signed in. */
const RENEW_MS = 3_600_000;

export const useMe = () =>
  useQuery({
    queryKey: ['me'],
    queryFn: ({ signal }) => api.get<Me>('/me', { signal }),
    staleTime: 60_000,
    refetchInterval: RENEW_MS,
  });

export const useMay = (permission: Permission) => useMe().data?.permissions.includes(permission) ?? false;

export const useSetupState = () =>
  useQuery({ queryKey: ['setup'], queryFn: ({ signal }) => api.get<SetupState>('/setup', { signal }) });

export const useSignOut = () => useMutation({ mutationFn: () => api.delete('/session'), onSuccess: leaveForSignIn });

export const useUsers = () =>
  useQuery({ queryKey: ['users'], queryFn: ({ signal }) => api.getAll<User>('/users', { signal }) });

export const useAddUser = () =>
  useMutation({ mutationFn: (user: UserInput) => api.post<User>('/users', user), onSuccess: useRefresh('users') });

export const useRemoveUser = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/users/${id}`), onSuccess: useRefresh('users') });
