'use client';

import { useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { LiveProvider } from '@/components/live/provider';
import { useMe } from '@/components/queries/people';
import { Shell } from '@/components/shell/shell';
import { PageTitle } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';

export default function SignedInLayout({ children }: { children: ReactNode }) {
  const t = useTranslations('common');
  const me = useMe();
  const isWall = useSelectedLayoutSegment() === 'wall';
  if (!me.data) {
    return (
      <main className="mx-auto max-w-md p-6 pt-[20dvh]">
        <PageTitle title={t('loading')} />
        {me.error && !hasStatus(me.error, 401) && <Placeholder queries={[me]} />}
      </main>
    );
  }
  return <LiveProvider>{isWall ? children : <Shell me={me.data}>{children}</Shell>}</LiveProvider>;
}
