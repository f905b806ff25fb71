import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Form, type FormValues } from '../ui/form';

interface FormDialogProps {
  title: string;
  description: string;
  submitLabel: string;
  danger?: boolean;
  mutation: { error: Error | null; isPending: boolean };
  fields?: readonly string[];
  onSubmit: (values: FormValues) => void;
  onClose: () => void;
  children?: ReactNode;
}

export function FormDialog({
  submitLabel,
  danger,
  mutation,
  fields = [],
  onSubmit,
  children,
  ...dialog
}: FormDialogProps) {
  const t = useTranslations('common');
  return (
    <Dialog {...dialog}>
      <Form
        fields={fields}
        error={mutation.error}
        onSubmit={onSubmit}
        actions={
          <>
            <Button onClick={dialog.onClose}>{t('cancel')}</Button>
            <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={mutation.isPending}>
              {submitLabel}
            </Button>
          </>
        }
      >
        {children}
      </Form>
    </Dialog>
  );
}
