'use client';

import { useId } from 'react';
import { useTranslations } from 'use-intl';
import type { Plant } from '@/lib/api/state';
import type { DeviceKind } from '@/lib/profiles/roles';
import { traceCircuit, type Circuit } from './circuit';
import { Drawing } from './drawing';
import { Headline } from './headline';
import { Labels } from './labels';
import { Legend } from './legend';
import { situationOf, type Situation } from './situation';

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
  const {
    name,
    tone,
    source = '',
  }: Situation = past && stale ? { name: 'gap', tone: 'unknown' } : situationOf(circuit);
  const alarming = tone === 'critical';
  return (
    <figure aria-label={t('name')} aria-describedby={headlineId} className="@container w-full text-ink">
      <Headline id={headlineId} name={name} tone={tone}>
        {t(`headline.${name}`, { source })}
      </Headline>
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
