import { keepPreviousData, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import { MOST_ACKNOWLEDGED_AT_ONCE } from '@/lib/alarms/kinds';
import type {
  Alarm,
  AlarmDetail,
  AlarmScope,
  AlarmSettings,
  Flood,
  FrequentAlarm,
  Suppression,
} from '@/lib/api/alarms';
import { api, type Query } from '@/lib/api/client';
import { pagesOf } from './pages';
import { useRefresh } from './refresh';

/** A flood ends without anything being pushed. */
const FLOODS_REFETCH_MS = 30_000;

const useAll = <Item>(path: string, query: Query, refetchInterval?: number) =>
  useQuery({
    queryKey: ['alarms', path, query],
    queryFn: ({ signal }) => api.getAll<Item>(path, { query, signal }),
    refetchInterval,
  });

function useChange<Input>(mutationFn: (input: Input) => Promise<unknown>) {
  return useMutation({ mutationFn, onSuccess: useRefresh('alarms') });
}

/** The alarms that are active or wait to be acknowledged. With no scope, those of every site. */
export const useOpenAlarms = (scope: AlarmScope = {}) => useAll<Alarm>('/alarms', { state: 'open', ...scope });
export const useNotices = () => useAll<Alarm>('/alarms', { state: 'active', kind: 'notice' });
export const useSuppressions = () => useAll<Suppression>('/alarm-suppressions', {});
export const useFloods = () => useAll<Flood>('/alarm-floods', {}, FLOODS_REFETCH_MS);
export const useFrequentAlarms = (scope: AlarmScope, days: number) =>
  useAll<FrequentAlarm>('/alarm-counts', { ...scope, days });

export const useAlarmPages = (query: Query) =>
  useInfiniteQuery({
    queryKey: ['alarms', 'pages', query],
    ...pagesOf<Alarm>('/alarms', query),
    placeholderData: keepPreviousData,
  });

export const useAlarm = (id: string) =>
  useQuery({ queryKey: ['alarms', id], queryFn: ({ signal }) => api.get<AlarmDetail>(`/alarms/${id}`, { signal }) });

export const useAcknowledge = () =>
  useChange(async ({ ids, note = '' }: { ids: string[]; note?: string }) => {
    for (let start = 0; start < ids.length; start += MOST_ACKNOWLEDGED_AT_ONCE) {
      const some = ids.slice(start, start + MOST_ACKNOWLEDGED_AT_ONCE);
      await api.post('/alarms/acknowledge', { ids: some, note: note.trim() || undefined });
    }
  });

export const useShelve = (id: string) =>
  useChange((shelf: { reason: string; minutes: number }) => api.post(`/alarms/${id}/shelve`, shelf));

export const useTakeOutOfService = (deviceId: string) =>
  useChange((body: { reason: string; until: string | null }) => api.post(`/devices/${deviceId}/out-of-service`, body));

export const useLiftSuppression = () => useChange((id: string) => api.delete(`/alarm-suppressions/${id}`));

export const useAlarmSettings = (deviceId: string) =>
  useQuery({
    queryKey: ['alarms', 'settings', deviceId],
    queryFn: ({ signal }) => api.get<AlarmSettings>(`/devices/${deviceId}/alarm-settings`, { signal }),
  });

export const useSaveAlarmSettings = (deviceId: string) =>
  useChange((settings: AlarmSettings) => api.patch(`/devices/${deviceId}/alarm-settings`, settings));
