import { FlaskConical } from 'lucide-react';
import { useTranslations } from 'use-intl';

export function DemoStrip() {
  const t = useTranslations('demo');
  return (
    <p className="flex h-8 items-center justify-center gap-2 bg-simulated-soft px-4 text-xs font-medium text-simulated">
      <FlaskConical aria-hidden className="size-3.5 shrink-0" />
      {t('strip')}
    </p>
  );
}
