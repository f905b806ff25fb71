import { useTranslations } from 'use-intl';
import { LockoutNotice } from '@/components/control/lockout-notice';
import { useLiftLockout, useSetLockout } from '@/components/queries/commands';
import { SelectField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import type { Device } from '@/lib/api/fleet';

const HOURS = [1, 4, 8, 24, 72];
const HOUR_MS = 3_600_000;

const endOf = (hours: string) => (hours ? new Date(Date.now() + Number(hours) * HOUR_MS).toISOString() : null);

interface LockoutDialogProps {
  device: Device;
  action: 'set' | 'lift';
  onClose: () => void;
}

export function LockoutDialog({ device, action, onClose }: LockoutDialogProps) {
  const t = useTranslations();
  const set = useSetLockout(device.id);
  const lift = useLiftLockout(device.id);
  const title = t(`control.lockout.${action}`);
  const submit = (values: FormValues) =>
    action === 'lift'
      ? lift.mutate(undefined, { onSuccess: onClose })
      : set.mutate({ reason: values('reason'), until: endOf(values('until')) }, { onSuccess: onClose });

  return (
    <FormDialog
      title={title}
      description={`${device.siteName} · ${device.name}`}
      submitLabel={title}
      mutation={action === 'lift' ? lift : set}
      fields={['reason', 'until']}
      onSubmit={submit}
      onClose={onClose}
    >
      <LockoutNotice device={device} />
      {action === 'lift' ? (
        <p>{t('control.lockout.liftHint')}</p>
      ) : (
        <>
          <TextField name="reason" label={t('control.lockout.reason')} autoComplete="off" />
          <SelectField name="until" label={t('control.lockout.duration')}>
            <option value="">{t('control.lockout.whenLifted')}</option>
            {HOURS.map((hours) => (
              <option key={hours} value={hours}>
                {t('control.lockout.hours', { hours })}
              </option>
            ))}
          </SelectField>
          <p className="text-[0.8125rem] text-muted">
            {t('control.lockout.limits')} {t('control.isolation')}
          </p>
        </>
      )}
    </FormDialog>
  );
}
