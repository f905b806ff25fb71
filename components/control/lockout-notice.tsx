import { Lock } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Device } from '@/lib/api/fleet';
import { useLockout } from '../queries/commands';
import { Notice } from '../ui/notice';
import { Time } from '../ui/time';

export function LockoutNotice({ device: { id, timeZone } }: { device: Pick<Device, 'id' | 'timeZone'> }) {
  const t = useTranslations('control.lockout');
  const lockout = useLockout(id).data;
  if (!lockout) return null;
  const { reason, setBy, setAt, until } = lockout;
  return (
    <Notice role="status" tone="warning" icon={Lock} title={t('active')}>
      <p className="wrap-anywhere">{reason}</p>
      <p className="text-[0.8125rem]">
        {t.rich('setBy', { name: setBy, time: () => <Time at={setAt} timeZone={timeZone} /> })}
        <br />
        {until ? t.rich('until', { time: () => <Time at={until} timeZone={timeZone} /> }) : t('indefinite')}
      </p>
    </Notice>
  );
}
