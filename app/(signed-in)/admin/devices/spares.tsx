import { FlaskConical } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useSpares } from '@/components/queries/demo';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { DemoSpare } from '@/lib/api/demo';
import type { ModelInfo } from '@/lib/api/fleet';

export function Spares({ models, onPick }: { models: ModelInfo[]; onPick: (spare: DemoSpare) => void }) {
  const t = useTranslations('demo');
  const spares = useSpares().data;
  if (!spares?.length) return null;
  return (
    <Notice tone="simulated" icon={FlaskConical} title={t('spares')}>
      <div className="flex flex-wrap gap-2 pt-1">
        {spares.map((spare) => (
          <Button key={JSON.stringify(spare)} onClick={() => onPick(spare)}>
            {t('useSpare', { model: models.find(({ id }) => id === spare.model)?.name ?? spare.model })}
          </Button>
        ))}
      </div>
    </Notice>
  );
}
