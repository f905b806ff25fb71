import { skipToken, useQuery } from '@tanstack/react-query';
import { use, useEffect, useMemo } from 'react';
import type { Watch } from '@/lib/api/events';
import type { DeviceDetail } from '@/lib/api/fleet';
import { LIVE_KEY, type LiveState, STORAGE_WELL } from './connection';
import { ConnectionContext } from './provider';
import { liveDetail } from './pushed';

const BEFORE_CONNECTING: LiveState = { status: 'connecting', pushes: new Map(), storage: STORAGE_WELL };

function useLive<Part>(select: (state: LiveState) => Part): Part {
  const { data } = useQuery({
    queryKey: LIVE_KEY,
    queryFn: skipToken,
    select,
    structuralSharing: false,
    gcTime: Infinity,
  });
  return data ?? select(BEFORE_CONNECTING);
}

export const useConnectionStatus = () => useLive((state) => state.status);

export const useStorage = () => useLive((state) => state.storage);

/** Whether what was fetched is up to date and a change could be stored: the socket is live, and storage is well. */
export const useIsCurrent = () => useLive(({ status, storage }) => status === 'live' && !storage.down);

export const usePushes = () => useLive((state) => state.pushes);

/**
 * Declares what a component shows. Returns false during the moment before the first update, in which a page keeps
 * its placeholder rather than flash everything as stale.
 */
export function useWatch(level: keyof Watch, ids: readonly string[]): boolean {
  const connection = use(ConnectionContext);
  const joined = ids.toSorted().join();
  useEffect(
    () => (joined ? connection?.watch({ [level]: joined.split(',') }) : undefined),
    [connection, level, joined],
  );
  return useLive(({ status, pushes }) => status === 'lost' || ids.length === 0 || ids.some((id) => pushes.has(id)));
}

/** A fetched device with its pushes laid over it. Something must watch its details. */
export function useLiveDetail(device: DeviceDetail) {
  const pushed = useLive((state) => state.pushes.get(device.id));
  return useMemo(() => liveDetail(device, pushed), [device, pushed]);
}
