import { clsx } from 'clsx';
import { Wifi, WifiOff } from 'lucide-react';
import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import type { Me } from '@/lib/api/people';
import { DemoStrip } from '../demo/demo-strip';
import { useConnectionStatus } from '../live/hooks';
import { CONTENT_ID, useFocusAfterNavigation } from './focus';
import { Logo } from './logo';
import { Navigation } from './navigation';
import { StorageBanner } from './storage-banner';

const FailingChannels = dynamic(() => import('../channels/failing-banner'), { ssr: false });

export function Shell({ me, children }: { me: Me; children: ReactNode }) {
  const t = useTranslations('common');
  const status = useConnectionStatus();
  const Signal = status === 'live' ? Wifi : WifiOff;
  useFocusAfterNavigation();
  return (
    <div className="lg:pl-58">
      <header className="flex items-center justify-between bg-surface max-lg:h-13 max-lg:border-b max-lg:px-4 lg:fixed lg:inset-y-0 lg:left-0 lg:w-58 lg:flex-col lg:items-stretch lg:border-r lg:p-3">
        <a
          href={`#${CONTENT_ID}`}
          className="fixed top-2 left-2 z-50 rounded-control bg-accent px-4 py-2 font-medium text-on-accent not-focus:sr-only"
        >
          {t('nav.skip')}
        </a>
        <div className="lg:px-2 lg:pt-2 lg:pb-6">
          <Logo />
        </div>
        <Navigation />
        <div className="flex items-center justify-between gap-3 text-xs lg:border-t lg:px-2 lg:pt-3 lg:pb-1">
          <p className="min-w-0 text-muted max-lg:hidden">
            <span className="block truncate text-sm font-medium text-ink">{me.name}</span>
            {t(`role.${me.role}`)}
          </p>
          <p
            className={clsx(
              'flex shrink-0 items-center gap-1.5 font-medium',
              status === 'lost' ? 'text-shutdown' : 'text-muted',
            )}
          >
            <Signal aria-hidden className="size-3.5" />
            {t(`connection.${status}`)}
          </p>
        </div>
      </header>
      <aside aria-label={t('notices')} className="sticky top-0 z-20">
        {me.demo && <DemoStrip />}
        <StorageBanner />
        {status === 'lost' && (
          <p role="alert" className="flex justify-center gap-2.5 bg-shutdown px-4 py-2.5 text-on-accent">
            <WifiOff aria-hidden className="mt-0.5 size-4 shrink-0" />
            <span>
              <strong className="font-semibold">{t('connection.lostTitle')}</strong> {t('connection.lostHint')}
            </span>
          </p>
        )}
      </aside>
      <main
        id={CONTENT_ID}
        tabIndex={-1}
        className="mx-auto max-w-7xl space-y-4 px-4 pt-5 pb-[calc(6rem+env(safe-area-inset-bottom))] outline-none sm:space-y-5 sm:px-6 lg:px-8 lg:pt-7 lg:pb-12"
      >
        {me.permissions.includes('manage') && <FailingChannels />}
        {children}
      </main>
    </div>
  );
}
