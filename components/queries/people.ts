import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type {
  FullProof,
  Invitation,
  InvitationInput,
  LinkHolder,
  Me,
  NewToken,
  OneTimeLink,
  PasswordChange,
  RecoveryCodes,
  SetupState,
  Token,
  TokenInput,
  TotpEnrolment,
  TotpState,
  User,
  UserPatch,
} from '@/lib/api/people';
import type { Permission } from '@/lib/api/permissions';
import { leaveForSignIn } from '../shell/sign-in-path';
import { useRefresh } from './refresh';

/** Asking renews the session, which keeps a screen that is never touched signed in. */
const RENEW_MS = 3_600_000;
const RETRY_MS = 5000;

export const useMe = () =>
  useQuery({
    queryKey: ['me'],
    queryFn: ({ signal }) => api.get<Me>('/me', { signal }),
    staleTime: 60_000,
    refetchInterval: ({ state }) => (state.error ? RETRY_MS : RENEW_MS),
  });

export const useMay = (permission: Permission) => useMe().data?.permissions.includes(permission) ?? false;

export const useSetupState = () =>
  useQuery({ queryKey: ['setup'], queryFn: ({ signal }) => api.get<SetupState>('/setup', { signal }) });

export const useSignOut = () => useMutation({ mutationFn: () => api.delete('/session'), onSuccess: leaveForSignIn });

export const useUsers = () =>
  useQuery({ queryKey: ['users'], queryFn: ({ signal }) => api.getAll<User>('/users', { signal }) });

export const useUpdateUser = (id: string) =>
  useMutation({
    mutationFn: (patch: UserPatch) => api.patch<User>(`/users/${id}`, patch),
    onSuccess: useRefresh('users', 'me'),
  });

export const useRemoveUser = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/users/${id}`), onSuccess: useRefresh('users') });

export const useResetLink = (id: string) =>
  useMutation({ mutationFn: () => api.post<OneTimeLink>(`/users/${id}/reset-link`, {}) });

export const useResetTotp = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/users/${id}/totp`), onSuccess: useRefresh('users') });

export const useInvitations = () =>
  useQuery({
    queryKey: ['users', 'invited'],
    queryFn: ({ signal }) => api.getAll<Invitation>('/invitations', { signal }),
  });

export const useInvite = () =>
  useMutation({
    mutationFn: (input: InvitationInput) => api.post<Invitation & OneTimeLink>('/invitations', input),
    onSuccess: useRefresh('users'),
  });

export const useWithdrawInvitation = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/invitations/${id}`), onSuccess: useRefresh('users') });

/** Asked once: using the link makes it invalid. */
export const useLinkHolder = (kind: 'invitations' | 'password-resets', token: string) =>
  useQuery({
    queryKey: [kind, token],
    queryFn: () => api.post<LinkHolder>(`/${kind}/lookup`, { token }),
    staleTime: Infinity,
  });

export const useChangePassword = () =>
  useMutation({ mutationFn: (change: PasswordChange) => api.put('/me/password', change) });

export const useTotp = () =>
  useQuery({ queryKey: ['totp'], queryFn: ({ signal }) => api.get<TotpState>('/me/totp', { signal }) });

export const useStartTotp = () =>
  useMutation({ mutationFn: (password: string) => api.post<TotpEnrolment>('/me/totp', { password }) });

export const useEnableTotp = () =>
  useMutation({
    mutationFn: (code: string) => api.post<RecoveryCodes>('/me/totp/enable', { code }),
    onSuccess: useRefresh('totp'),
  });

export const useChangeTotp = (change: 'disable' | 'recovery-codes') =>
  useMutation({
    mutationFn: (proof: FullProof) => api.post<RecoveryCodes | undefined>(`/me/totp/${change}`, proof),
    onSuccess: useRefresh('totp'),
  });

/** One's own, without `userId`. */
export const useTokens = (userId?: string) =>
  useQuery({
    queryKey: ['tokens', userId],
    queryFn: ({ signal }) => api.getAll<Token>(userId ? `/users/${userId}/tokens` : '/tokens', { signal }),
  });

export const useCreateToken = () =>
  useMutation({
    mutationFn: (input: TokenInput) => api.post<NewToken>('/tokens', input),
    onSuccess: useRefresh('tokens'),
  });

export const useRevokeToken = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/tokens/${id}`), onSuccess: useRefresh('tokens') });
