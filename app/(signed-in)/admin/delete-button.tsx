import type { UseMutationResult } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';

interface DeleteButtonProps {
  name: string;
  warning: string;
  /** What goes with it, and what stays. */
  effects?: { goes: string; stays: string };
  /** The warning says why it cannot be deleted yet. */
  blocked?: boolean;
  deletion: UseMutationResult<undefined, Error, void>;
}

export function DeleteButton({ name, warning, effects, blocked, deletion }: DeleteButtonProps) {
  const t = useTranslations();
  const [asking, setAsking] = useState(false);
  function close() {
    setAsking(false);
    deletion.reset();
  }
  return (
    <>
      <Button square variant="quiet" aria-label={t('admin.deleteThis', { name })} onClick={() => setAsking(true)}>
        <Trash2 />
      </Button>
      {asking && (
        <Dialog title={t('admin.deleteQuestion', { name })} description={t('admin.cannotUndo')} onClose={close}>
          <Form
            fields={[]}
            error={deletion.error}
            onSubmit={() => deletion.mutate(undefined, { onSuccess: close })}
            actions={
              <>
                <Button onClick={close}>{t('common.cancel')}</Button>
                <Button type="submit" variant="danger" disabled={blocked || deletion.isPending}>
                  {t('admin.delete')}
                </Button>
              </>
            }
          >
            <Notice tone="warning" title={warning} />
            {effects && !blocked && (
              <dl className="space-y-3">
                {(['goes', 'stays'] as const).map((fate) => (
                  <div key={fate}>
                    <dt className="font-semibold">{t(`admin.${fate}`)}</dt>
                    <dd className="text-muted">{effects[fate]}</dd>
                  </div>
                ))}
              </dl>
            )}
          </Form>
        </Dialog>
      )}
    </>
  );
}
