import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from './button';
import { Dialog } from './dialog';
import { Form, type FormValues } from './form';

interface FormDialogProps {
  title: string;
  description: string;
  /** Shown above the form, so that Enter in it submits nothing. */
  toolbar?: ReactNode;
  /** "Save" if left out. */
  submitLabel?: string;
  danger?: boolean;
  /** It cannot be submitted for now. */
  blocked?: boolean;
  mutation: { error: Error | null; isPending: boolean };
  fields?: readonly string[];
  onSubmit: (values: FormValues) => void;
  onClose: () => void;
  children?: ReactNode;
}

export function FormDialog({
  toolbar,
  submitLabel,
  danger,
  blocked,
  mutation,
  fields = [],
  onSubmit,
  children,
  ...dialog
}: FormDialogProps) {
  const t = useTranslations('common');
  return (
    <Dialog {...dialog}>
      {toolbar && <div className="mb-4">{toolbar}</div>}
      <Form
        fields={fields}
        error={mutation.error}
        onSubmit={onSubmit}
        actions={
          <>
            <Button onClick={dialog.onClose}>{t('cancel')}</Button>
            <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={blocked || mutation.isPending}>
              {submitLabel ?? t('save')}
            </Button>
          </>
        }
      >
        {children}
      </Form>
    </Dialog>
  );
}
