import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useId } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { api } from '@/lib/api/client';
import type { PinInput, PlacedLink } from '@/lib/api/workers';
import { addressOf } from '@/lib/modbus/address';

interface PinDialogProps {
  placed: PlacedLink;
  workerNames: string[];
  onClose: () => void;
}

export function PinDialog({ placed: { link, pinnedTo }, workerNames, onClose }: PinDialogProps) {
  const t = useTranslations();
  const client = useQueryClient();
  const listId = useId();
  const save = useMutation({
    mutationFn: (input: PinInput) => api.put('/link-pins', input),
    onSuccess: () => client.invalidateQueries({ queryKey: ['workers'] }),
  });
  return (
    <Dialog
      title={t('workers.pinLink', { link: addressOf(link) })}
      description={t('workers.pinAbout')}
      onClose={onClose}
    >
      <Form
        fields={['worker']}
        error={save.error}
        onSubmit={(value) => save.mutate({ link, worker: value('worker').trim() || null }, { onSuccess: onClose })}
        actions={
          <>
            <Button onClick={onClose}>{t('common.cancel')}</Button>
            <Button type="submit" variant="primary" disabled={save.isPending}>
              {t('common.save')}
            </Button>
          </>
        }
      >
        <TextField
          name="worker"
          label={t('workers.worker')}
          hint={t('workers.workerHint')}
          defaultValue={pinnedTo ?? ''}
          list={listId}
          autoComplete="off"
        />
        <datalist id={listId}>
          {workerNames.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </Form>
    </Dialog>
  );
}
