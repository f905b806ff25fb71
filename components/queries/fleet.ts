import { useMutation, useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type {
  ConnectionTest,
  Device,
  DeviceDetail,
  DeviceInput,
  DevicePatch,
  DeviceSummary,
  ModelInfo,
  Site,
  SiteInput,
} from '@/lib/api/fleet';
import { useRefresh } from './refresh';

/** Pushes cover only the devices on screen. This keeps the rest in order, so that a worse one comes to the top. */
const DEVICES_REFETCH_MS = 15_000;

const useFleetRefresh = () => useRefresh('sites', 'devices', 'alarms');

export const useSites = () =>
  useQuery({ queryKey: ['sites'], queryFn: ({ signal }) => api.getAll<Site>('/sites', { signal }) });

export const useSite = (id: string) =>
  useQuery({ queryKey: ['sites', id], queryFn: ({ signal }) => api.get<Site>(`/sites/${id}`, { signal }) });

export const useDevices = (siteId?: string) =>
  useQuery({
    queryKey: ['devices', { siteId }],
    queryFn: ({ signal }) => api.getAll<DeviceSummary>('/devices', { query: { siteId }, signal }),
    refetchInterval: DEVICES_REFETCH_MS,
  });

export const useDevice = (id: string) =>
  useQuery({ queryKey: ['devices', id], queryFn: ({ signal }) => api.get<DeviceDetail>(`/devices/${id}`, { signal }) });

export const useModels = () =>
  useQuery({
    queryKey: ['models'],
    queryFn: ({ signal }) => api.getAll<ModelInfo>('/models', { signal }),
    staleTime: Infinity,
  });

/** Adds a site if there is no `id`. */
export const useSaveSite = (id?: string) =>
  useMutation({
    mutationFn: (site: SiteInput) => (id ? api.patch<Site>(`/sites/${id}`, site) : api.post<Site>('/sites', site)),
    onSuccess: useFleetRefresh(),
  });

export const useDeleteSite = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/sites/${id}`), onSuccess: useFleetRefresh() });

/** Adds a device if there is no `id`. */
export const useSaveDevice = (id?: string) =>
  useMutation({
    mutationFn: (device: DeviceInput | DevicePatch) =>
      id ? api.patch<Device>(`/devices/${id}`, device) : api.post<Device>('/devices', device),
    onSuccess: useFleetRefresh(),
  });

export const useDeleteDevice = (id: string) =>
  useMutation({ mutationFn: () => api.delete(`/devices/${id}`), onSuccess: useFleetRefresh() });

export const useConnectionTest = () =>
  useMutation({
    mutationFn: ({ model, link, unitId, timeoutMs, options }: DeviceInput) =>
      api.post<ConnectionTest>('/connection-tests', { model, link, unitId, timeoutMs, options }),
  });
