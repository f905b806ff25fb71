import { clsx } from 'clsx';
import { CalendarRange, ChevronLeft, ChevronRight, ChevronsRight, ZoomIn, ZoomOut } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { INPUT_CLASSES } from '@/components/ui/field';
import { LONGEST_MS, pan, type Period, type Range, SHORTEST_MS, spanOf, zoom } from './range';
import { RangeDialog } from './range-dialog';
import { type SpanName, SPANS_MS } from './spans';
import { PAN_STEP, ZOOM_STEP } from './use-gestures';

const SPANS = Object.keys(SPANS_MS) as SpanName[];

interface RangeBarProps {
  period: Period;
  /** What the period comes to at present. */
  range: Range;
  timeZone: string;
  onPeriod: (period: Period) => void;
  onRange: (range: Range) => void;
}

export function RangeBar({ period, range, timeZone, onPeriod, onRange }: RangeBarProps) {
  const t = useTranslations('trends');
  const [isAsking, setAsking] = useState(false);
  const follows = 'lastMs' in period;
  const spanMs = spanOf(period);
  const span = SPANS.find((name) => follows && SPANS_MS[name] === spanMs) ?? '';
  const moves = [
    { name: 'earlier', Icon: ChevronLeft, to: pan(range, -PAN_STEP), isSpent: false },
    { name: 'zoomOut', Icon: ZoomOut, to: zoom(range, ZOOM_STEP), isSpent: spanMs >= LONGEST_MS },
    { name: 'zoomIn', Icon: ZoomIn, to: zoom(range, 1 / ZOOM_STEP), isSpent: spanMs <= SHORTEST_MS },
    { name: 'later', Icon: ChevronRight, to: pan(range, PAN_STEP), isSpent: follows },
  ] as const;

  return (
    <>
      <div className="flex gap-2 max-sm:w-full">
        <select
          aria-label={t('range.name')}
          value={span}
          onChange={({ target }) => onPeriod({ lastMs: SPANS_MS[target.value as SpanName] })}
          className={clsx(INPUT_CLASSES, 'sm:w-36')}
        >
          {!span && <option value="">{t('range.custom')}</option>}
          {SPANS.map((name) => (
            <option key={name} value={name}>
              {t('range.last', { span: t(`range.${name}`) })}
            </option>
          ))}
        </select>
        <Button onClick={() => setAsking(true)}>
          <CalendarRange />
          {t('dates.open')}
        </Button>
      </div>
      <div className="flex gap-1 max-sm:w-full max-sm:*:grow">
        {moves.map(({ name, Icon, to, isSpent }) => (
          <Button square key={name} aria-label={t(name)} title={t(name)} disabled={isSpent} onClick={() => onRange(to)}>
            <Icon />
          </Button>
        ))}
        <Button disabled={follows} onClick={() => onPeriod({ lastMs: spanMs })}>
          <ChevronsRight />
          {t('now')}
        </Button>
      </div>
      {isAsking && <RangeDialog {...{ range, timeZone, onRange }} onClose={() => setAsking(false)} />}
    </>
  );
}
