import { clsx } from 'clsx';
import { ChevronRight, Cog, UtilityPole } from 'lucide-react';
import Link from 'next/link';
import { Time } from '@/components/ui/time';
import { TONES } from '@/components/ui/tone';
import { IncidentBadges } from './badges';
import type { Incident } from './story';
import { useWords } from './words';

export function IncidentRow({ incident }: { incident: Incident }) {
  const { outage, record } = incident;
  const run = 'cause' in record ? record : null;
  const words = useWords(record.timeZone);
  const Icon = outage ? UtilityPole : Cog;
  return (
    <li className="relative flex items-start gap-3 px-4 py-3 hover:bg-sunken/50 sm:px-5 md:items-center">
      <span
        className={clsx('grid size-9 shrink-0 place-items-center rounded-full', TONES[outage ? 'accent' : 'neutral'])}
      >
        <Icon aria-hidden className="size-4.5" />
      </span>
      <div className="grid min-w-0 grow items-center gap-x-6 gap-y-2 md:grid-cols-[1fr_22rem]">
        <div className="min-w-0">
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <Link
              href={`/sites/${record.siteId}/incidents/${outage ? 'outages' : 'runs'}/${record.id}`}
              prefetch={false}
              className="font-semibold after:absolute after:inset-0"
            >
              {words.title(record)}
            </Link>
            <IncidentBadges incident={incident} />
          </div>
          <p className="mt-0.5 text-xs text-muted">
            <Time at={record.startedAt} timeZone={record.timeZone} /> {run && `· ${run.deviceName}`}
          </p>
        </div>
        <dl className="grid grid-cols-3 gap-3">
          {words.figures(record).map(({ name, value }) => (
            <div key={name}>
              <dt className="text-xs text-muted">{name}</dt>
              <dd className="font-medium tabular-nums">{value}</dd>
            </div>
          ))}
        </dl>
      </div>
      <ChevronRight aria-hidden className="size-4 shrink-0 self-center text-muted max-sm:hidden" />
    </li>
  );
}
