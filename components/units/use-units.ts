import { useQuery } from '@tanstack/react-query';
import { api } from '@/lib/api/client';
import type { Preferences } from '@/lib/api/preferences';
import { DEFAULT_UNITS } from '@/lib/units/convert';

export const PREFERENCES_KEY = ['preferences'];

export const usePreferences = () =>
  useQuery({
    queryKey: PREFERENCES_KEY,
    queryFn: ({ signal }) => api.get<Preferences>('/me/preferences', { signal }),
    staleTime: 60_000,
    // Many readings ask at once, and a failure must not be tried again by each.
    retryOnMount: false,
  });

/** Every value carries its unit, so the defaults mislead nobody while the choice is on its way. */
export const useUnits = () => usePreferences().data ?? DEFAULT_UNITS;
