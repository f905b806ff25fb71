import { clsx } from 'clsx';
import { History, Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { useTranslations } from 'use-intl';
import { HATCHED, Instant, Stretch } from '@/components/trends/overlays';
import { isoOf, type Range, spanOf } from '@/components/trends/range';
import { SECOND_MS } from '@/components/trends/time-axis';
import { Button } from '@/components/ui/button';
import { Time } from '@/components/ui/time';
import type { Story } from '../story';
import { useWords } from '../words';
import { type Player, SPEEDS } from './use-player';

interface TransportProps {
  player: Player;
  extent: Range;
  story: Story;
  changesMs: number[];
  timeZone: string;
}

/** Stays on screen for as long as any of the replay does, so that none of it can pass for live. */
export function Transport({ player, extent, story, changesMs, timeZone }: TransportProps) {
  const t = useTranslations('replay');
  const words = useWords(timeZone);
  const { atMs, plays, speed, seek } = player;
  const previousMs = changesMs.findLast((changeMs) => changeMs < atMs) ?? extent.fromMs;
  const nextMs = changesMs.find((changeMs) => changeMs > atMs) ?? extent.toMs;

  function onKeyDown(event: KeyboardEvent) {
    const stepMs = (event.shiftKey ? 10 : 1) * SECOND_MS;
    const targetMs = { ArrowLeft: atMs - stepMs, ArrowRight: atMs + stepMs, PageUp: previousMs, PageDown: nextMs }[
      event.key
    ];
    if (event.altKey || event.metaKey || (targetMs === undefined && event.key !== ' ')) return;
    event.preventDefault();
    if (targetMs === undefined) player.toggle();
    else seek(targetMs);
  }

  return (
    // The margin undoes the page's scroll padding, by which focusing a control would scroll the diagrams away.
    <div className="**:-scroll-mb-28 sticky bottom-16 z-10 flex flex-wrap items-center gap-x-4 rounded-card border-2 border-accent bg-surface px-3 py-2 shadow-lg lg:bottom-3">
      <div className="flex gap-1 max-md:order-2">
        <Button
          square
          variant="quiet"
          aria-label={t('previous')}
          title={t('previous')}
          onClick={() => seek(previousMs)}
        >
          <SkipBack />
        </Button>
        <Button square variant="primary" aria-label={t(plays ? 'pause' : 'play')} onClick={player.toggle}>
          {plays ? <Pause /> : <Play />}
        </Button>
        <Button square variant="quiet" aria-label={t('next')} title={t('next')} onClick={() => seek(nextMs)}>
          <SkipForward />
        </Button>
      </div>
      <div className="relative h-11 grow basis-20 max-md:order-1 max-md:h-9 max-md:basis-full">
        <div
          aria-hidden
          className="absolute inset-x-2 top-1/2 h-3 -translate-y-1/2 rounded-sm bg-sunken ring-1 ring-line"
        >
          <Stretch range={extent} of={{ fromMs: extent.fromMs, toMs: atMs }} className="rounded-l-sm bg-accent/30" />
          {story.entries.map((entry, index) =>
            entry.step === 'gap' ? (
              <Stretch
                key={index}
                range={extent}
                of={{ fromMs: entry.atMs, toMs: entry.gap.to ? Date.parse(entry.gap.to) : extent.toMs }}
                className={clsx('border-x border-line-strong bg-surface', HATCHED)}
              />
            ) : (
              <Instant key={index} range={extent} atMs={entry.atMs} className="w-0.5 bg-muted" />
            ),
          )}
        </div>
        <input
          type="range"
          aria-label={t('position')}
          aria-valuetext={`${words.day(atMs)} ${words.clock(atMs)}`}
          max={Math.ceil(spanOf(extent) / SECOND_MS)}
          value={Math.round((atMs - extent.fromMs) / SECOND_MS)}
          onChange={({ target }) => seek(extent.fromMs + target.valueAsNumber * SECOND_MS)}
          onKeyDown={onKeyDown}
          className="absolute inset-0 size-full cursor-pointer touch-pan-y appearance-none rounded-control [&::-moz-range-thumb]:h-7 [&::-moz-range-thumb]:w-4 [&::-moz-range-thumb]:rounded-md [&::-moz-range-thumb]:border-0 [&::-moz-range-thumb]:bg-accent [&::-webkit-slider-thumb]:h-7 [&::-webkit-slider-thumb]:w-4 [&::-webkit-slider-thumb]:appearance-none [&::-webkit-slider-thumb]:rounded-md [&::-webkit-slider-thumb]:bg-accent"
        />
      </div>
      <select
        aria-label={t('speed')}
        value={speed}
        onChange={({ target }) => player.setSpeed(Number(target.value))}
        className="min-h-11 rounded-control border bg-surface px-2 text-base max-md:order-3 max-md:ml-auto lg:min-h-9 lg:text-sm"
      >
        {SPEEDS.map((times) => (
          <option key={times} value={times}>
            {t('times', { times })}
          </option>
        ))}
      </select>
      <p className="flex justify-between gap-x-2 text-xs max-md:basis-full md:flex-col md:items-end">
        <span className="flex items-center gap-1 font-semibold text-accent">
          <History aria-hidden className="size-3.5" />
          {t('notLive')}
        </span>
        <span data-part="replay-time" className="font-semibold md:text-sm">
          <Time at={isoOf(atMs)} timeZone={timeZone} />
        </span>
      </p>
    </div>
  );
}
