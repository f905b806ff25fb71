import { Radar, ScanSearch } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import type { FoundUnit } from '@/lib/api/probe';
import { type Draft, linkOf, numberOf } from './draft';
import type { Prober } from './use-probe';

interface FinderProps {
  draft: Draft;
  prober: Prober;
  onStart: () => void;
  onPick: (unit: FoundUnit) => void;
}

function FoundItem({ unit, draft, onPick }: { unit: FoundUnit } & Pick<FinderProps, 'draft' | 'onPick'>) {
  const t = useTranslations('admin');
  const { unitId, model, modelName, identity, warnings, problem } = unit;
  const facts = [
    identity?.serialNumber && t('test.serial', { serial: identity.serialNumber }),
    identity?.firmware && t('test.firmware', { firmware: identity.firmware }),
    ...[problem, ...warnings].map((note) => note?.message),
  ];
  return (
    <li className="flex items-center gap-3 px-3 py-2">
      <div className="min-w-0 flex-1">
        <p className="font-medium">{t('find.unit', { unit: unitId, model: modelName ?? t('find.unknown') })}</p>
        <p className="text-[0.8125rem] text-muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {model === draft.model && String(unitId) === draft.unitId ? (
        <Badge tone="accent">{t('find.chosen')}</Badge>
      ) : (
        model && <Button onClick={() => onPick(unit)}>{t('find.use', { unit: unitId })}</Button>
      )}
    </li>
  );
}

/** Identifies the controller at the form's unit id, or scans the link for more. */
export function Finder({ draft, prober, onStart, onPick }: FinderProps) {
  const t = useTranslations('admin.find');
  const [first, setFirst] = useState('1');
  const [last, setLast] = useState('32');
  const { probe, running } = prober;

  const filledFrom = useRef<string>(undefined);
  useEffect(() => {
    const [only, another] = probe?.status === 'finished' ? probe.found : [];
    if (!only?.model || another || filledFrom.current === probe?.id) return;
    filledFrom.current = probe?.id;
    onPick(only);
  }, [probe, onPick]);

  function start(firstUnitId: string, lastUnitId: string, timeoutMs?: number) {
    onStart();
    prober.start({
      link: linkOf(draft),
      firstUnitId: numberOf(firstUnitId),
      lastUnitId: numberOf(lastUnitId),
      timeoutMs,
    });
  }

  return (
    <div className="mt-5 space-y-3 border-t pt-4">
      <div className="flex flex-wrap items-end gap-3">
        <Button
          className="max-sm:w-full sm:mr-auto"
          disabled={running}
          onClick={() => start(draft.unitId, draft.unitId, numberOf(draft.timeoutMs))}
        >
          <ScanSearch />
          {t('identify')}
        </Button>
        <div className="grid w-44 grid-cols-2 gap-3">
          <TextField
            name="firstUnitId"
            label={t('first')}
            inputMode="numeric"
            value={first}
            onChange={(event) => setFirst(event.target.value)}
          />
          <TextField
            name="lastUnitId"
            label={t('last')}
            inputMode="numeric"
            value={last}
            onChange={(event) => setLast(event.target.value)}
          />
        </div>
        <Button disabled={running} onClick={() => start(first, last)}>
          <Radar />
          {t('scan')}
        </Button>
      </div>
      <p role="status" className="text-[0.8125rem] text-muted">
        {probe
          ? t(`status.${probe.status}`, { asked: probe.asked, total: probe.total, found: probe.found.length })
          : t('hint')}
      </p>
      {probe && running && (
        <div className="flex items-center gap-3">
          <progress
            aria-label={t('progress')}
            className="h-2 min-w-0 flex-1 overflow-clip rounded-full bg-sunken [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-sunken [&::-webkit-progress-value]:bg-accent"
            value={probe.asked}
            max={probe.total}
          />
          <Button onClick={prober.cancel}>{t('stop')}</Button>
        </div>
      )}
      {probe?.problem && (
        <Notice role="alert" tone="shutdown" title={t('failed')}>
          {probe.problem.message}
        </Notice>
      )}
      {probe && probe.found.length > 0 && (
        <ul className="divide-y rounded-control border">
          {probe.found.map((unit) => (
            <FoundItem key={unit.unitId} {...{ unit, draft, onPick }} />
          ))}
        </ul>
      )}
    </div>
  );
}
