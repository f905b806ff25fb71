import { clsx } from 'clsx';
import { type ReactNode, useId } from 'react';
import type { Tone } from './tone';

const EDGES: Partial<Record<Tone, string>> = {
  warning: 'border-warning/60',
  trip: 'border-trip ring-1 ring-trip',
  shutdown: 'border-shutdown ring-1 ring-shutdown',
};

interface CardProps {
  title?: ReactNode;
  /** Shown across from the title. */
  aside?: ReactNode;
  /** Lets a list or table run to the card's edges. */
  flush?: boolean;
  /** Outlines a card whose contents say that something is wrong. */
  tone?: Tone;
  className?: string;
  children: ReactNode;
}

export function Card({ title, aside, flush, tone, className, children }: CardProps) {
  const titleId = useId();
  return (
    <section
      aria-labelledby={title ? titleId : undefined}
      className={clsx('min-w-0 overflow-clip rounded-card border bg-surface shadow-xs', tone && EDGES[tone], className)}
    >
      {title && (
        <div className="flex min-h-13 flex-wrap items-center justify-between gap-x-4 gap-y-1 border-b px-4 py-2 sm:px-5">
          <h2 id={titleId} className="min-w-0 flex-1 basis-40 py-1 text-[0.9375rem] font-semibold">
            {title}
          </h2>
          {aside}
        </div>
      )}
      {flush ? children : <div className="p-4 sm:p-5">{children}</div>}
    </section>
  );
}
