import { clsx } from 'clsx';
import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Tone, TONES } from './tone';

interface NoticeProps {
  tone: Tone;
  icon?: LucideIcon;
  title: string;
  role?: 'alert' | 'status';
  children?: ReactNode;
}

export function Notice({ tone, icon: Icon = CircleAlert, title, role, children }: NoticeProps) {
  return (
    <div role={role} className={clsx('flex gap-3 rounded-control border border-current/20 px-4 py-3', TONES[tone])}>
      <Icon aria-hidden className="mt-px size-4.5 shrink-0" />
      <div className="min-w-0 flex-1 space-y-1">
        <p className="font-semibold">{title}</p>
        {children && <div className="space-y-1 text-ink">{children}</div>}
      </div>
    </div>
  );
}

export const ErrorNotice = ({ error }: { error: Error | null }) =>
  error && <Notice role="alert" tone="shutdown" title={error.message} />;
