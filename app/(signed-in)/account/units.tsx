import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useTranslations } from 'use-intl';
import { ErrorNotice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { PREFERENCES_KEY, usePreferences } from '@/components/units/use-units';
import { api } from '@/lib/api/client';
import type { Preferences } from '@/lib/api/preferences';
import { PRESSURE_UNITS, TEMPERATURE_UNITS } from '@/lib/units/convert';
import { Setting } from './setting';

export function UnitsCard() {
  const t = useTranslations('units');
  const client = useQueryClient();
  const query = usePreferences();
  const save = useMutation({
    mutationFn: (change: Partial<Preferences>) => api.patch<Preferences>('/me/preferences', change),
    // One after the other, so that the last choice is the one kept.
    scope: { id: 'preferences' },
    onSuccess: (saved) => client.setQueryData(PREFERENCES_KEY, saved),
  });
  if (!query.data) return <Placeholder queries={[query]} className="h-52" />;
  const chosen = { ...query.data, ...(save.isPending && save.variables) };
  return (
    <>
      <Card flush title={t('title')}>
        <div className="divide-y">
          <Setting title={t('temperature')} hint={t('temperatureHint')}>
            <Segmented
              label={t('temperature')}
              value={chosen.temperatureUnit}
              choices={TEMPERATURE_UNITS.map((value) => ({ value, label: t(value) }))}
              onChange={(temperatureUnit) => save.mutate({ temperatureUnit })}
            />
          </Setting>
          <Setting title={t('pressure')} hint={t('pressureHint')}>
            <Segmented
              label={t('pressure')}
              value={chosen.pressureUnit}
              choices={PRESSURE_UNITS.map((value) => ({ value, label: value }))}
              onChange={(pressureUnit) => save.mutate({ pressureUnit })}
            />
          </Setting>
        </div>
        <p className="border-t px-4 py-3 text-[0.8125rem] text-muted sm:px-5">{t('about')}</p>
      </Card>
      <ErrorNotice error={save.error} />
    </>
  );
}
