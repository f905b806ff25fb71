import { clsx } from 'clsx';
import Link from 'next/link';
import type { ComponentProps } from 'react';

const VARIANTS = {
  primary: 'border-transparent bg-accent text-on-accent shadow-xs hover:opacity-90',
  secondary: 'bg-surface text-ink shadow-xs hover:bg-sunken',
  danger: 'border-transparent bg-shutdown text-on-accent shadow-xs hover:opacity-90',
  simulated: 'border-simulated/30 bg-simulated-soft text-simulated hover:border-simulated',
  quiet: 'border-transparent text-muted hover:bg-sunken hover:text-ink',
};

interface Look {
  variant?: keyof typeof VARIANTS;
  /** For a button that holds only an icon, and so needs an `aria-label`. */
  square?: boolean;
  className?: string;
}

const classesOf = ({ variant = 'secondary', square, className }: Look) =>
  clsx(
    'inline-flex min-h-11 shrink-0 items-center justify-center gap-2 rounded-control border font-medium transition-colors lg:min-h-9',
    'disabled:cursor-not-allowed disabled:opacity-50 disabled:shadow-none [&_svg]:size-4 [&_svg]:shrink-0',
    square ? 'min-w-11 lg:min-w-9' : 'px-3.5',
    VARIANTS[variant],
    className,
  );

export function Button({ variant, square, className, ...props }: Look & ComponentProps<'button'>) {
  return <button type="button" className={classesOf({ variant, square, className })} {...props} />;
}

export function ButtonLink({ variant, square, className, ...props }: Look & ComponentProps<typeof Link>) {
  return <Link className={classesOf({ variant, square, className })} {...props} />;
}

/** For a file from the API, which the router must leave to the browser. */
export function DownloadLink({ variant, square, className, ...props }: Look & ComponentProps<'a'>) {
  return <a download className={classesOf({ variant, square, className })} {...props} />;
}
