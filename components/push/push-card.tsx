import { useMutation, useQuery } from '@tanstack/react-query';
import { Bell, BellOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { api } from '@/lib/api/client';
import type { PushStatus } from '@/lib/api/push';
import { messageOf } from '@/lib/errors';
import { useRefresh } from '../queries/refresh';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { Card } from '../ui/card';
import { ErrorNotice, Notice } from '../ui/notice';
import { Placeholder } from '../ui/placeholder';
import { readBrowser, subscribeBrowser, unsubscribeBrowser } from './browser';

type Browser = Awaited<ReturnType<typeof readBrowser>>;

function Choices({ status, browser }: { status: PushStatus; browser: Browser }) {
  const t = useTranslations('push');
  const onSettled = useRefresh('push');
  const turnOn = useMutation({
    async mutationFn() {
      const subscription = await subscribeBrowser(status.publicKey).catch((cause: unknown) => {
        throw new Error(t('failed', { reason: messageOf(cause) }), { cause });
      });
      if (subscription) await api.post('/me/push/subscriptions', subscription);
    },
    onSettled,
  });
  const turnOff = useMutation({
    async mutationFn(ids: string[]) {
      for (const id of ids) {
        await api.delete(`/me/push/subscriptions/${id}`);
        if (id === browser.subscriptionId) await unsubscribeBrowser();
      }
    },
    onSettled,
  });

  const here = status.subscriptionIds.filter((id) => id === browser.subscriptionId);
  const others = status.subscriptionIds.filter((id) => id !== browser.subscriptionId);
  const isOn = here.length > 0;
  const obstacles = [browser.obstacle, status.hasChannel ? null : ('noChannel' as const)].filter(
    (each) => each !== null,
  );
  const busy = turnOn.isPending || turnOff.isPending;
  return (
    <div className="space-y-4">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <div className="min-w-0 flex-1 basis-56">
          <p aria-live="polite" className="flex items-center gap-2 font-semibold">
            {t('thisBrowser')}
            <Badge tone={isOn ? 'accent' : 'neutral'}>{t(isOn ? 'on' : 'off')}</Badge>
          </p>
          <p className="text-muted">{t('hint')}</p>
        </div>
        <Button
          disabled={busy || (!isOn && obstacles.length > 0)}
          onClick={() => (isOn ? turnOff.mutate(here) : turnOn.mutate())}
        >
          {isOn ? <BellOff /> : <Bell />}
          {t(isOn ? 'turnOff' : 'turnOn')}
        </Button>
      </div>
      {obstacles.map((obstacle) => (
        <Notice key={obstacle} tone={isOn ? 'warning' : 'neutral'} title={t(`${obstacle}.title`)}>
          {t(`${obstacle}.hint`)}
        </Notice>
      ))}
      <ErrorNotice error={turnOn.error ?? turnOff.error} />
      {others.length > 0 && (
        <div className="flex flex-wrap items-center justify-between gap-3 border-t pt-4">
          <p className="text-muted">{t('others', { count: others.length })}</p>
          <Button disabled={busy} onClick={() => turnOff.mutate(others)}>
            {t('turnOffOthers')}
          </Button>
        </div>
      )}
    </div>
  );
}

export function PushCard() {
  const t = useTranslations('push');
  const status = useQuery({
    queryKey: ['push', 'status'],
    queryFn: ({ signal }) => api.get<PushStatus>('/me/push', { signal }),
  });
  // The permission is changed in the browser's settings, away from the page.
  const browser = useQuery({ queryKey: ['push', 'browser'], queryFn: readBrowser, refetchOnWindowFocus: 'always' });
  return (
    <Card title={t('title')}>
      {status.data && browser.data ? (
        <Choices status={status.data} browser={browser.data} />
      ) : (
        <Placeholder queries={[status, browser]} className="h-11" />
      )}
    </Card>
  );
}
