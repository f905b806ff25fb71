import { keepPreviousData, skipToken, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { pagesOf } from '@/components/queries/pages';
import { api } from '@/lib/api/client';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Comparison, RestoreInput, RestorePlan, Setting, SettingsSnapshot } from '@/lib/api/settings';

const PAGE_SIZE = 20;
/** Pushes tell of a change, but not of a device that has fallen silent. */
const COMPARISON_REFETCH_MS = 15_000;

/** The descriptions, which follow the controller's variant, with the live values laid over them. */
export function useSettings({ id, model, identity, points }: DeviceDetail) {
  const query = useQuery({
    queryKey: ['devices', id, 'settings', model, identity?.deviceNumber],
    queryFn: ({ signal }) => api.getAll<Setting>(`/devices/${id}/settings`, { signal }),
    placeholderData: keepPreviousData,
  });
  const live = new Map(points.map((point) => [point.key, point]));
  const settings = query.data?.map((setting): Setting => {
    // The units on hand may be another variant's.
    const point = query.isPlaceholderData ? undefined : live.get(setting.key);
    return { ...setting, value: point?.value ?? null, quality: point?.quality ?? 'unavailable' };
  });
  return { query, settings };
}

export const useSnapshotPages = (filter: { deviceId: string } | { model: string }) =>
  useInfiniteQuery({
    queryKey: ['settings-snapshots', filter],
    ...pagesOf<SettingsSnapshot>('/settings-snapshots', { ...filter, limit: PAGE_SIZE }),
  });

export const useComparison = (left: string, right: string) =>
  useQuery({
    queryKey: ['settings-snapshots', 'comparison', left, right],
    queryFn: right
      ? ({ signal }) => api.get<Comparison>('/settings-comparison', { query: { left, right }, signal })
      : skipToken,
    refetchInterval: COMPARISON_REFETCH_MS,
  });

export const fetchRestorePlan = (deviceId: string, input: RestoreInput) =>
  api.post<RestorePlan>(`/devices/${deviceId}/settings/restore-plan`, input);
