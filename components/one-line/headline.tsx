import clsx from 'clsx';
import { CircleCheck, CircleHelp, Info, OctagonAlert, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './situation';

const TONES: Record<Tone, { Icon: LucideIcon; look: string }> = {
  normal: { Icon: CircleCheck, look: 'border-transparent bg-sunken text-ink' },
  neutral: { Icon: Info, look: 'border-transparent bg-sunken text-ink' },
  abnormal: { Icon: TriangleAlert, look: 'border-warning bg-warning-soft text-warning' },
  critical: { Icon: OctagonAlert, look: 'border-shutdown bg-shutdown-soft text-shutdown' },
  unknown: { Icon: CircleHelp, look: 'border-dashed border-line-strong text-muted' },
};

interface HeadlineProps {
  id: string;
  name: string;
  tone: Tone;
  children: ReactNode;
}

/** Says in words what a diagram shows. */
export function Headline({ id, name, tone, children }: HeadlineProps) {
  const { Icon, look } = TONES[tone];
  return (
    <p
      id={id}
      aria-live="polite"
      data-part="headline"
      data-state={name}
      data-tone={tone}
      className={clsx(
        'flex min-h-14 items-center gap-3 rounded-control border px-3.5 py-1.5 leading-5 font-semibold',
        look,
      )}
    >
      <Icon aria-hidden className="size-5 shrink-0" />
      {children}
    </p>
  );
}
