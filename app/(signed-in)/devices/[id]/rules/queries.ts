import { useMutation, useQuery } from '@tanstack/react-query';
import { useRefresh } from '@/components/queries/refresh';
import { api } from '@/lib/api/client';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Rule, RuleInput } from '@/lib/api/rules';

/** The model is in the keys, since both answers depend on it. */
type Of = Pick<DeviceDetail, 'id' | 'model'>;

export const useRules = ({ id, model }: Of) =>
  useQuery({
    queryKey: ['rules', id, model],
    queryFn: ({ signal }) => api.getAll<Rule>(`/devices/${id}/rules`, { signal }),
  });

export const usePresets = ({ id, model }: Of) =>
  useQuery({
    queryKey: ['rule-presets', id, model],
    queryFn: ({ signal }) => api.getAll<RuleInput>(`/devices/${id}/rule-presets`, { signal }),
  });

/** The fields go as they were typed, for the server to judge. */
export const useSaveRule = (deviceId: string, id?: string) =>
  useMutation({
    mutationFn: (fields: Record<keyof RuleInput, unknown>) =>
      id ? api.patch(`/devices/${deviceId}/rules/${id}`, fields) : api.post(`/devices/${deviceId}/rules`, fields),
    onSuccess: useRefresh('rules'),
  });

export const useDeleteRule = ({ deviceId, id }: Rule) =>
  useMutation({ mutationFn: () => api.delete(`/devices/${deviceId}/rules/${id}`), onSuccess: useRefresh('rules') });
