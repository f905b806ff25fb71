import { useTranslations } from 'use-intl';
import { useIsCurrent } from '../live/hooks';
import { Button } from '../ui/button';

export function DialogActions({ label, busy, onClose }: { label: string; busy: boolean; onClose: () => void }) {
  const t = useTranslations('common');
  const live = useIsCurrent();
  return (
    <>
      <Button onClick={onClose}>{t('cancel')}</Button>
      <Button type="submit" variant="primary" disabled={busy || !live}>
        {label}
      </Button>
    </>
  );
}
