import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SitesField } from '@/components/people/sites';
import { SwitchField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import type { Channel, ChannelType } from '@/lib/api/channels';
import { SEVERITIES } from '@/lib/profiles/roles';
import { Checkbox } from './checkbox';
import { numberOf } from './fields';

export const ROUTING_FIELDS = ['siteIds', 'quietHours.from', 'quietHours.to', 'escalateAfterMinutes'];

export const routingOf = (values: FormValues) => ({
  siteIds: JSON.parse(values('chosenSites')) as string[] | null,
  severities: SEVERITIES.filter((severity) => values(severity)),
  notices: Boolean(values('notices')),
  quietHours: values('quiet') ? { from: values('quietHours.from'), to: values('quietHours.to') } : null,
  escalateAfterMinutes: values('escalates') ? numberOf(values('escalateAfterMinutes')) : null,
});

export function RoutingFields({ type, channel }: { type: ChannelType; channel?: Channel }) {
  const t = useTranslations('channels');
  const [siteIds, setSiteIds] = useState(channel?.siteIds ?? null);
  const [isQuiet, setQuiet] = useState(Boolean(channel?.quietHours));
  const [escalates, setEscalates] = useState(Boolean(channel?.escalateAfterMinutes));
  const { from, to } = channel?.quietHours ?? { from: '22:00', to: '07:00' };
  return (
    <div className="space-y-4 border-t pt-4">
      <SitesField value={siteIds} onChange={setSiteIds} allLabel={t('form.allSites')} />
      <input type="hidden" name="chosenSites" value={JSON.stringify(siteIds)} />
      <fieldset>
        <legend className="font-medium">{t('form.sends')}</legend>
        <div className="grid grid-cols-2 gap-x-4">
          {SEVERITIES.map((severity) => (
            <Checkbox
              key={severity}
              name={severity}
              label={t(`sends.${severity}`)}
              defaultChecked={channel?.severities.includes(severity) ?? true}
            />
          ))}
          <Checkbox
            key={type}
            name="notices"
            label={t('sends.notices')}
            defaultChecked={channel?.notices ?? type !== 'webhook'}
          />
        </div>
      </fieldset>
      <SwitchField
        name="quiet"
        label={t('form.quiet')}
        hint={t('form.quietHint')}
        checked={isQuiet}
        onChange={(event) => setQuiet(event.target.checked)}
      />
      {isQuiet && (
        <div className="grid grid-cols-2 gap-3">
          <TextField type="time" name="quietHours.from" label={t('form.quietFrom')} defaultValue={from} />
          <TextField type="time" name="quietHours.to" label={t('form.quietTo')} defaultValue={to} />
        </div>
      )}
      <SwitchField
        name="escalates"
        label={t('form.escalates')}
        hint={t('form.escalatesHint')}
        checked={escalates}
        onChange={(event) => setEscalates(event.target.checked)}
      />
      {escalates && (
        <TextField
          name="escalateAfterMinutes"
          label={t('form.escalateAfter')}
          inputMode="numeric"
          defaultValue={channel?.escalateAfterMinutes ?? 15}
        />
      )}
    </div>
  );
}
