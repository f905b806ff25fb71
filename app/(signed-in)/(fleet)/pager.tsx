import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';

export function Pager({ page, pages, onTurn }: { page: number; pages: number; onTurn: (page: number) => void }) {
  const t = useTranslations('fleet.pager');
  return (
    <nav aria-label={t('label')} className="flex items-center justify-center gap-4 tabular-nums">
      <Button square aria-label={t('previous')} disabled={page <= 1} onClick={() => onTurn(page - 1)}>
        <ChevronLeft />
      </Button>
      {t('place', { page, pages })}
      <Button square aria-label={t('next')} disabled={page >= pages} onClick={() => onTurn(page + 1)}>
        <ChevronRight />
      </Button>
    </nav>
  );
}
