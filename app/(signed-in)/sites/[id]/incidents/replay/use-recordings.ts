import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { isoOf, type Range } from '@/components/trends/range';
import { DAY_MS, MINUTE_MS } from '@/components/trends/time-axis';
import { api } from '@/lib/api/client';
import type { Replay } from '@/lib/api/history';
import type { Recording } from './moment';

const LONGEST_REQUEST_MS = 31 * DAY_MS;
const RECENT_REFETCH_MS = 5000;

async function fetchRecording(deviceId: string, { fromMs, toMs }: Range, signal: AbortSignal) {
  const recording: Recording = { deviceId, points: [], frames: [], toMs: fromMs };
  while (recording.toMs < toMs) {
    const query = { from: isoOf(recording.toMs), to: isoOf(Math.min(toMs, recording.toMs + LONGEST_REQUEST_MS)) };
    const { points, frames, to } = await api.get<Replay>(`/devices/${deviceId}/replay`, { query, signal });
    recording.points = points;
    if (Date.parse(to) <= recording.toMs) break;
    recording.frames.push(...frames.map((frame) => ({ ...frame, atMs: Date.parse(frame.at) })));
    recording.toMs = Date.parse(to);
  }
  return recording;
}

export const useRecordings = (deviceIds: string[], range: Range) =>
  useQuery<Recording[]>({
    queryKey: ['replay', deviceIds, range],
    placeholderData: keepPreviousData,
    // An open incident asks for a longer range every few seconds, and each answer is large.
    gcTime: RECENT_REFETCH_MS,
    refetchInterval: ({ state }) => range.toMs > state.dataUpdatedAt - MINUTE_MS && RECENT_REFETCH_MS,
    queryFn: ({ signal }) => Promise.all(deviceIds.map((id) => fetchRecording(id, range, signal))),
  });
