'use client';

import { clsx } from 'clsx';
import { Maximize, Pause, Play, X } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { DemoStrip } from '@/components/demo/demo-strip';
import { useMe } from '@/components/queries/people';
import { StorageBanner } from '@/components/shell/storage-banner';
import { Button, ButtonLink } from '@/components/ui/button';
import { PageTitle } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { Banner } from './banner';
import { Tile } from './tile';
import { useWakeLock } from './use-wake-lock';
import { useWall } from './use-wall';

/** The fewer the sites, the larger their tiles. */
const GRIDS = [
  [1, 'grid-cols-1'],
  [4, 'grid-cols-2 portrait:grid-cols-1'],
  [9, 'grid-cols-3 portrait:grid-cols-2'],
] as const;
const FULL_GRID = 'grid-cols-4 grid-rows-3 portrait:grid-cols-2 portrait:grid-rows-6';

const toggleFullScreen = () =>
  void (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());

export default function WallPage() {
  const t = useTranslations('wall');
  const [paused, setPaused] = useState(false);
  const { query, stale, pages, leftOut } = useWall(paused);
  const maySleep = useWakeLock();
  const demo = useMe().data?.demo;
  const overview = query.data;
  const notes = [
    pages > 1 && t('page', { page: overview?.page ?? 1, pages }),
    leftOut > 0 && !stale && t('leftOut', { count: leftOut }),
    maySleep && t('maySleep'),
  ];
  return (
    <main className="flex h-dvh flex-col">
      <PageTitle title={t('title')} />
      {demo && <DemoStrip />}
      <StorageBanner />
      <div className="flex min-h-0 flex-1 flex-col gap-[1.4vmin] p-[1.4vmin] pb-0">
        {overview ? (
          <>
            <Banner overview={overview} stale={stale} />
            <ul
              className={clsx(
                'grid min-h-0 flex-1 auto-rows-fr gap-[1.4vmin]',
                GRIDS.find(([most]) => overview.matching <= most)?.[1] ?? FULL_GRID,
              )}
            >
              {overview.sites.map((site) => (
                <Tile key={site.id} site={site} stale={stale} />
              ))}
            </ul>
          </>
        ) : (
          <Placeholder queries={[query]} className="flex-1" />
        )}
      </div>
      <div className="flex items-center gap-1 px-[1.4vmin] py-1">
        <p className="min-w-0 flex-1 text-[max(0.75rem,2vmin)] text-muted">
          {overview?.matching === 0 ? t('empty') : notes.filter(Boolean).join(' · ')}
        </p>
        {pages > 1 && (
          <Button square variant="quiet" aria-label={t(paused ? 'resume' : 'pause')} onClick={() => setPaused(!paused)}>
            {paused ? <Play /> : <Pause />}
          </Button>
        )}
        {document.fullscreenEnabled && (
          <Button square variant="quiet" aria-label={t('fullScreen')} onClick={toggleFullScreen}>
            <Maximize />
          </Button>
        )}
        <ButtonLink square variant="quiet" aria-label={t('leave')} href="/" prefetch={false}>
          <X />
        </ButtonLink>
      </div>
    </main>
  );
}
