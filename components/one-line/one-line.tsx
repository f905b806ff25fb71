'use client';

import clsx from 'clsx';
import { CircleCheck, CircleHelp, Info, OctagonAlert, TriangleAlert, type LucideIcon } from 'lucide-react';
import { useId } from 'react';
import { useTranslations } from 'use-intl';
import type { Plant } from '@/lib/api/state';
import type { DeviceKind } from '@/lib/profiles/roles';
import { traceCircuit, type Circuit } from './circuit';
import { Drawing } from './drawing';
import { Labels } from './labels';
import { situationOf, type Situation, type Tone } from './situation';
import { Conductor } from './symbols';

const TONES: Record<Tone, { Icon: LucideIcon; look: string }> = {
  normal: { Icon: CircleCheck, look: 'border-transparent bg-sunken text-ink' },
  neutral: { Icon: Info, look: 'border-transparent bg-sunken text-ink' },
  abnormal: { Icon: TriangleAlert, look: 'border-warning bg-warning-soft text-warning' },
  critical: { Icon: OctagonAlert, look: 'border-shutdown bg-shutdown-soft text-shutdown' },
  unknown: { Icon: CircleHelp, look: 'border-dashed border-line-strong text-muted' },
};

function Headline({ id, situation: { name, tone, source = '' } }: { id: string; situation: Situation }) {
  const t = useTranslations('diagram.headline');
  const { Icon, look } = TONES[tone];
  return (
    <p
      id={id}
      aria-live="polite"
      data-part="headline"
      data-state={name}
      data-tone={tone}
      className={clsx('flex min-h-14 items-center gap-3 rounded-control border px-3.5 leading-5 font-semibold', look)}
    >
      <Icon aria-hidden className="size-5 shrink-0" />
      {t(name, { source })}
    </p>
  );
}

function Activity({ circuit: { engine, feeders, step } }: { circuit: Circuit }) {
  const t = useTranslations('diagram');
  return (
    <dl className="flex min-h-10 grow gap-4 text-sm">
      {feeders.some(({ kind }) => kind === 'generator') && (
        <div className="w-24 shrink-0" data-part="engine" data-state={engine}>
          <dt className="text-xs leading-5 text-muted">{t('engine.name')}</dt>
          <dd className="font-medium">{t(`engine.${engine}`)}</dd>
        </div>
      )}
      {step && (
        <div className="grow" data-part="step" data-state={step.name}>
          <dt className="text-xs leading-5 text-muted tabular-nums">
            {step.secondsLeft === null ? t('step.name') : t('step.timed', { seconds: step.secondsLeft })}
          </dt>
          <dd className="font-medium">{t(`step.${step.name}`)}</dd>
        </div>
      )}
    </dl>
  );
}

function Legend() {
  const t = useTranslations('diagram.legend');
  return (
    <div aria-hidden className="flex gap-4 text-xs text-muted">
      {(['live', 'dead', 'unknown'] as const).map((power) => (
        <span key={power} className="flex items-center gap-1.5">
          <svg width={26} height={8}>
            <Conductor part="legend" state={power}>
              <path d="M3 4H23" />
            </Conductor>
          </svg>
          {t(power)}
        </span>
      ))}
    </div>
  );
}

interface OneLineProps {
  plant: Plant;
  kind: DeviceKind;
  stale: boolean;
  /** It shows a recorded moment, where `stale` means a gap in the record. */
  past?: boolean;
}

export function OneLine({ plant, kind, stale, past }: OneLineProps) {
  const t = useTranslations('diagram');
  const headlineId = useId();
  const circuit = traceCircuit(plant, kind, stale);
  const situation = situationOf(circuit);
  const alarming = situation.tone === 'critical';
  return (
    <figure aria-label={t('name')} aria-describedby={headlineId} className="@container w-full text-ink">
      <Headline id={headlineId} situation={past && stale ? { name: 'gap', tone: 'unknown' } : situation} />
      <div className="relative h-108 @min-[40rem]:h-62">
        <Drawing circuit={circuit} alarming={alarming} />
        <Labels circuit={circuit} alarming={alarming} />
      </div>
      <div className="flex flex-col gap-3 border-t border-line pt-3 @min-[40rem]:flex-row @min-[40rem]:items-center">
        <Activity circuit={circuit} />
        <Legend />
      </div>
    </figure>
  );
}
