import { Lock, LockOpen } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useLockout } from '@/components/queries/commands';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import type { Device } from '@/lib/api/fleet';

const LockoutDialog = dynamic(() => import('./lockout-dialog').then((module) => module.LockoutDialog), { ssr: false });

export function LockoutCard({ device }: { device: Device }) {
  const t = useTranslations('control.lockout');
  const query = useLockout(device.id);
  const permitted = useMay('operate');
  const [action, setAction] = useState<'set' | 'lift' | null>(null);
  const lockout = query.data;
  const offered = lockout ? 'lift' : 'set';
  return (
    <Card title={t('title')} tone={lockout ? 'warning' : undefined}>
      {lockout === undefined ? (
        <Placeholder queries={[query]} className="h-28" />
      ) : (
        <div className="space-y-3">
          <p className={lockout ? 'font-semibold text-warning' : undefined}>{t(lockout ? 'active' : 'none')}</p>
          <p className="text-[0.8125rem] text-muted">{t('limits')}</p>
          <Button className="w-full" disabled={!permitted} onClick={() => setAction(offered)}>
            {lockout ? <LockOpen /> : <Lock />}
            {t(offered)}
          </Button>
          {!permitted && <p className="text-[0.8125rem]">{t('forbidden')}</p>}
        </div>
      )}
      {action && <LockoutDialog device={device} action={action} onClose={() => setAction(null)} />}
    </Card>
  );
}
