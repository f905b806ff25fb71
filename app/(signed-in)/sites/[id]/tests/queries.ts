import { useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import { pagesOf } from '@/components/queries/pages';
import { useRefresh } from '@/components/queries/refresh';
import { api } from '@/lib/api/client';
import type { Site } from '@/lib/api/fleet';
import type { Exercise, LoadBankInput, Subject, TestRecord, TestStatus } from '@/lib/api/test-log';
import { instantOf, shiftMonth } from '@/lib/test-log/days';

const RESOURCE = 'test-log';
/** Pushes tell of what people change. This brings finished runs, and the turn of the day. */
const refetchInterval = 30_000;

export const useTestStatus = (siteId: string) =>
  useQuery({
    queryKey: [RESOURCE, 'status', siteId],
    queryFn: ({ signal }) => api.get<TestStatus>(`/sites/${siteId}/test-status`, { signal }),
    refetchInterval,
  });

export const useRecordPages = (siteId: string) =>
  useInfiniteQuery({
    queryKey: [RESOURCE, 'records', siteId],
    ...pagesOf<TestRecord>('/test-records', { siteId }),
    refetchInterval,
  });

export const useRecord = (id: string) =>
  useQuery({
    queryKey: [RESOURCE, 'record', id],
    queryFn: ({ signal }) => api.get<TestRecord>(`/test-records/${id}`, { signal }),
  });

export const useCalendarMonth = ({ id: siteId, timeZone }: Site, month: string) =>
  useQuery({
    queryKey: [RESOURCE, 'calendar', siteId, timeZone, month],
    async queryFn({ signal }) {
      const [from, to] = [month, shiftMonth(month, 1)].map((each) =>
        instantOf(`${each}-01`, '00:00', timeZone).toISOString(),
      );
      const [records, { exercises }] = await Promise.all([
        api.getAll<TestRecord>('/test-records', { query: { siteId, from, to }, signal }),
        api.get<{ exercises: Exercise[] }>(`/sites/${siteId}/exercises`, { query: { month }, signal }),
      ]);
      return { records, exercises };
    },
    refetchInterval,
  });

const useChange = <Input, Answer>(mutationFn: (input: Input) => Promise<Answer>) =>
  useMutation({ mutationFn, onSettled: useRefresh(RESOURCE) });

export const useSaveRules = (siteId: string) =>
  useChange((rules: object) => api.put(`/sites/${siteId}/test-rules`, rules));

export const useSaveNameplate = ({ deviceId, source }: Subject) =>
  useChange((nameplate: object) => api.put(`/devices/${deviceId}/nameplates/${source}`, nameplate));

export const useAddLoadBank = () =>
  useChange((test: Partial<Record<keyof LoadBankInput, unknown>>) => api.post<TestRecord>('/test-records', test));

export const useAddEntry = (id: string, kind: 'notes' | 'sign-off' | 'amendments') =>
  useChange((entry: object) => api.post(`/test-records/${id}/${kind}`, entry));
