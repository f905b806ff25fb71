import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { useIsCurrent } from '../live/hooks';
import { useShelve, useTakeOutOfService } from '../queries/alarms';
import { SelectField, TextField } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';

const HOURS = [1, 4, 8, 24, 72, 168];
const HOUR_MS = 3_600_000;

function HourOptions() {
  const t = useTranslations('alarms');
  return HOURS.map((hours) => (
    <option key={hours} value={hours}>
      {hours > 24 ? t('days', { days: hours / 24 }) : t('hours', { hours })}
    </option>
  ));
}

export function ShelveDialog({ alarm, onClose }: { alarm: Alarm; onClose: () => void }) {
  const t = useTranslations('alarms');
  const shelve = useShelve(alarm.id);
  const live = useIsCurrent();
  return (
    <FormDialog
      title={t('shelveThis', { label: alarm.label })}
      description={t('shelveHint', { site: alarm.siteName, device: alarm.deviceName })}
      submitLabel={t('shelve')}
      blocked={!live}
      mutation={shelve}
      fields={['reason', 'minutes']}
      onSubmit={(value) =>
        shelve.mutate({ reason: value('reason'), minutes: Number(value('minutes')) * 60 }, { onSuccess: onClose })
      }
      onClose={onClose}
    >
      <TextField name="reason" label={t('reason')} autoComplete="off" />
      <SelectField name="minutes" label={t('duration')}>
        <HourOptions />
      </SelectField>
    </FormDialog>
  );
}

interface OutOfServiceProps {
  deviceId: string;
  deviceName: string;
  onClose: () => void;
}

export function OutOfServiceDialog({ deviceId, deviceName, onClose }: OutOfServiceProps) {
  const t = useTranslations('alarms');
  const take = useTakeOutOfService(deviceId);
  const live = useIsCurrent();
  const endOf = (hours: string) => (hours ? new Date(Date.now() + Number(hours) * HOUR_MS).toISOString() : null);
  return (
    <FormDialog
      title={t('service.takeThis', { device: deviceName })}
      description={t('service.hint')}
      submitLabel={t('service.take')}
      blocked={!live}
      mutation={take}
      fields={['reason', 'until']}
      onSubmit={(value) =>
        take.mutate({ reason: value('reason'), until: endOf(value('until')) }, { onSuccess: onClose })
      }
      onClose={onClose}
    >
      <TextField name="reason" label={t('reason')} autoComplete="off" />
      <SelectField name="until" label={t('duration')} defaultValue={8}>
        <HourOptions />
        <option value="">{t('service.untilReturned')}</option>
      </SelectField>
    </FormDialog>
  );
}
