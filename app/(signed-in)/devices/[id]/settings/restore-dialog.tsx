import { useMutation } from '@tanstack/react-query';
import { useEffect } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Skeleton } from '@/components/ui/placeholder';
import type { RestorePlan } from '@/lib/api/settings';
import { useShownDevice } from '../device-context';
import { fetchRestorePlan } from './queries';

const MAX_FILE_BYTES = 500_000;
const FILE_CLASSES =
  'w-full text-muted file:mr-3 file:min-h-11 file:rounded-control file:border file:border-line-strong file:px-3.5 file:font-medium file:text-ink lg:file:min-h-9';

interface RestoreDialogProps {
  /** Without one, it asks for a file. */
  snapshotId?: string;
  hasEdits: boolean;
  onReview: (values: RestorePlan['values']) => void;
  onClose: () => void;
}

export function RestoreDialog({ snapshotId, hasEdits, onReview, onClose }: RestoreDialogProps) {
  const t = useTranslations('settings.restore');
  const common = useTranslations('common');
  const { device } = useShownDevice();

  async function contentsOf(file: File): Promise<unknown> {
    if (file.size > MAX_FILE_BYTES) throw new Error(t('tooLarge'));
    try {
      return JSON.parse(await file.text());
    } catch (cause) {
      throw new Error(t('notJson'), { cause });
    }
  }

  const {
    mutate,
    reset,
    data: plan,
    error,
    isPending,
  } = useMutation({
    mutationFn: async (source: File | string) =>
      fetchRestorePlan(
        device.id,
        typeof source === 'string' ? { snapshotId: source } : { file: await contentsOf(source) },
      ),
  });
  useEffect(() => void (snapshotId && mutate(snapshotId)), [snapshotId, mutate]);
  const count = Object.keys(plan?.values ?? {}).length;

  return (
    <Dialog title={t('title')} description={t('description')} onClose={onClose}>
      <div className="space-y-4">
        {!snapshotId && (
          <TextField
            name="file"
            type="file"
            className={FILE_CLASSES}
            accept=".json,application/json"
            label={t('file')}
            hint={t('fileHint', { model: device.modelName })}
            onChange={({ target }) => (target.files?.[0] ? mutate(target.files[0]) : reset())}
          />
        )}
        {isPending && <Skeleton className="h-12" />}
        <ErrorNotice error={error} />
        {plan && <p role="status">{t('summary', { count, unchanged: plan.unchanged.length })}</p>}
        {plan && plan.leftOut.length > 0 && (
          <Notice tone="warning" title={t('leftOut', { count: plan.leftOut.length })}>
            {plan.leftOut.map(({ key, message }) => (
              <p key={key}>{message}</p>
            ))}
          </Notice>
        )}
        {count > 0 && hasEdits && <p className="font-medium">{t('replaces')}</p>}
        <div className="flex justify-end gap-2 max-sm:*:flex-1">
          <Button onClick={onClose}>{common('cancel')}</Button>
          <Button variant="primary" disabled={count === 0} onClick={() => plan && onReview(plan.values)}>
            {t('review')}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
