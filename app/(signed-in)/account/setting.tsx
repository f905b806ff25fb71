import type { ReactNode } from 'react';

interface SettingProps {
  title: ReactNode;
  hint: string;
  /** What changes it. */
  children: ReactNode;
}

export function Setting({ title, hint, children }: SettingProps) {
  return (
    <div className="flex flex-wrap items-center justify-between gap-3 px-4 py-4 sm:px-5">
      <div className="min-w-0 flex-1 basis-56">
        <p className="flex items-center gap-2 font-semibold">{title}</p>
        <p aria-live="polite" className="text-muted">
          {hint}
        </p>
      </div>
      <div className="flex flex-wrap gap-2">{children}</div>
    </div>
  );
}
