import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { useShelve, useTakeOutOfService } from '../queries/alarms';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/field';
import { Form } from '../ui/form';
import { DialogActions } from './dialog-actions';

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
  return (
    <Dialog
      title={t('shelveThis', { label: alarm.label })}
      description={t('shelveHint', { site: alarm.siteName, device: alarm.deviceName })}
      onClose={onClose}
    >
      <Form
        fields={['reason', 'minutes']}
        error={shelve.error}
        onSubmit={(value) =>
          shelve.mutate({ reason: value('reason'), minutes: Number(value('minutes')) * 60 }, { onSuccess: onClose })
        }
        actions={<DialogActions label={t('shelve')} busy={shelve.isPending} onClose={onClose} />}
      >
        <TextField name="reason" label={t('reason')} autoComplete="off" />
        <SelectField name="minutes" label={t('duration')}>
          <HourOptions />
        </SelectField>
      </Form>
    </Dialog>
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
  const endOf = (hours: string) => (hours ? new Date(Date.now() + Number(hours) * HOUR_MS).toISOString() : null);
  return (
    <Dialog title={t('service.takeThis', { device: deviceName })} description={t('service.hint')} onClose={onClose}>
      <Form
        fields={['reason', 'until']}
        error={take.error}
        onSubmit={(value) =>
          take.mutate({ reason: value('reason'), until: endOf(value('until')) }, { onSuccess: onClose })
        }
        actions={<DialogActions label={t('service.take')} busy={take.isPending} onClose={onClose} />}
      >
        <TextField name="reason" label={t('reason')} autoComplete="off" />
        <SelectField name="until" label={t('duration')} defaultValue={8}>
          <HourOptions />
          <option value="">{t('service.untilReturned')}</option>
        </SelectField>
      </Form>
    </Dialog>
  );
}
