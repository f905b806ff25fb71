import { Play } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { BackLink } from '@/components/ui/page-header';
import { Skeleton } from '@/components/ui/placeholder';
import { Time } from '@/components/ui/time';
import { IncidentBadges } from './badges';
import { EngineCard, Headlines, LoadCard } from './facts';
import { type Entry, extentOf, type Incident, type Story } from './story';
import { Timeline } from './timeline';
import { useWords } from './words';

const Replay = dynamic(() => import('./replay/replay').then((module) => module.Replay), {
  ssr: false,
  loading: () => <Skeleton className="h-96" />,
});

const LEAD_IN_MS = 3000;

/** `fetchedMs` is the present, as far as an open incident is concerned. */
export function IncidentPage({ incident, story, fetchedMs }: { incident: Incident; story: Story; fetchedMs: number }) {
  const t = useTranslations('incidents');
  const { outage, runs, record } = incident;
  const words = useWords(record.timeZone);
  const extent = extentOf(story, record, fetchedMs);
  const [cue, setCue] = useState({ atMs: extent.fromMs, plays: false });
  function replayFrom(atMs: number, plays: boolean) {
    setCue({ atMs, plays });
    document.getElementById('replay')?.scrollIntoView();
  }
  const insideOf = (entry: Entry) =>
    entry.step === 'gap' ? (entry.atMs + (entry.gap.to ? Date.parse(entry.gap.to) : extent.toMs)) / 2 : entry.atMs;

  return (
    <>
      <div className="flex items-end justify-between gap-4">
        <div className="min-w-0">
          <BackLink href={`/sites/${record.siteId}/incidents`} label={t('back')} />
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <h2 className="text-xl font-semibold tracking-tight">{words.title(record)}</h2>
            <IncidentBadges incident={incident} />
          </div>
          <p className="mt-0.5 text-muted">
            <Time at={record.startedAt} timeZone={record.timeZone} />
          </p>
        </div>
        <Button
          variant="primary"
          onClick={() => replayFrom(Math.max((story.entries[0]?.atMs ?? 0) - LEAD_IN_MS, extent.fromMs), true)}
        >
          <Play />
          {t('replay')}
        </Button>
      </div>
      <Headlines incident={incident} />
      <div className="grid items-start gap-4 sm:gap-5 lg:grid-cols-2">
        <Timeline story={story} record={record} onPick={(entry) => replayFrom(insideOf(entry), false)} />
        <div className="min-w-0 space-y-4 sm:space-y-5">
          <LoadCard incident={incident} />
          {runs.map((run) => (
            <EngineCard key={run.id} run={run} isOwnPage={!outage} />
          ))}
        </div>
      </div>
      <div id="replay" className="-scroll-mt-16">
        <Replay {...{ incident, story, extent, cue }} />
      </div>
    </>
  );
}
