import type { UseMutationResult } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/form-dialog';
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
        <FormDialog
          title={t('admin.deleteQuestion', { name })}
          description={t('admin.cannotUndo')}
          submitLabel={t('admin.delete')}
          danger
          blocked={blocked}
          mutation={deletion}
          onSubmit={() => deletion.mutate(undefined, { onSuccess: close })}
          onClose={close}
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
        </FormDialog>
      )}
    </>
  );
}
