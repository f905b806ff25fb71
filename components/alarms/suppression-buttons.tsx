import { AlarmClockOff, Undo2, Wrench } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm, Suppression } from '@/lib/api/alarms';
import { useIsCurrent } from '../live/hooks';
import { useLiftSuppression, useSuppressions } from '../queries/alarms';
import { useMay } from '../queries/people';
import { Button } from '../ui/button';
import { ErrorNotice } from '../ui/notice';
import { OutOfServiceDialog, ShelveDialog } from './lazy-dialogs';

function OperatorButton({ disabled, ...props }: ComponentProps<typeof Button>) {
  const live = useIsCurrent();
  return useMay('operate') && <Button disabled={disabled || !live} {...props} />;
}

export function LiftButton({ id, type }: Pick<Suppression, 'id' | 'type'>) {
  const t = useTranslations('alarms.lift');
  const lift = useLiftSuppression();
  return (
    <>
      <OperatorButton disabled={lift.isPending} onClick={() => lift.mutate(id)}>
        <Undo2 />
        {t(type)}
      </OperatorButton>
      <ErrorNotice error={lift.error} />
    </>
  );
}

/** Shelves an alarm, or ends what has put it aside. */
export function ShelveButton({ alarm, variant }: { alarm: Alarm; variant?: 'quiet' }) {
  const t = useTranslations('alarms');
  const [open, setOpen] = useState(false);
  const { suppression, state, notice, label } = alarm;
  if (notice || state === 'normal') return null;
  if (suppression && suppression.type !== 'suppressedByDesign') return <LiftButton {...suppression} />;
  return (
    <>
      <OperatorButton variant={variant} aria-label={t('shelveThis', { label })} onClick={() => setOpen(true)}>
        <AlarmClockOff />
        {t('shelve')}
      </OperatorButton>
      {open && <ShelveDialog alarm={alarm} onClose={() => setOpen(false)} />}
    </>
  );
}

/** Absent while the device is out of service. */
export function OutOfServiceButton(device: Pick<Alarm, 'deviceId' | 'deviceName'>) {
  const t = useTranslations('alarms.service');
  const [open, setOpen] = useState(false);
  const isOut = useSuppressions().data?.some(({ deviceId, point }) => deviceId === device.deviceId && point === null);
  return (
    <>
      {isOut === false && (
        <OperatorButton onClick={() => setOpen(true)}>
          <Wrench />
          {t('take')}
        </OperatorButton>
      )}
      {open && <OutOfServiceDialog {...device} onClose={() => setOpen(false)} />}
    </>
  );
}
