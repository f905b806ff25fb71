import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useId } from 'react';
import { useTranslations } from 'use-intl';
import { TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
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
    <FormDialog
      title={t('workers.pinLink', { link: addressOf(link) })}
      description={t('workers.pinAbout')}
      mutation={save}
      fields={['worker']}
      onSubmit={(value) => save.mutate({ link, worker: value('worker').trim() || null }, { onSuccess: onClose })}
      onClose={onClose}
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
    </FormDialog>
  );
}
