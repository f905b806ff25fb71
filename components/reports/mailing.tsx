import { useMutation, useQuery } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { api } from '@/lib/api/client';
import type { MailingInput, MailingState } from '@/lib/api/reports';
import { useRefresh } from '../queries/refresh';
import { Button } from '../ui/button';
import { SelectField, TextField } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { ErrorNotice, Notice } from '../ui/notice';
import { Placeholder } from '../ui/placeholder';
import { useMonthName } from './months';

const pathOf = (siteId: string) => `/sites/${siteId}/report-mailing`;

function MailingDialog({ siteId, mailing, channels, onClose }: MailingState & { siteId: string; onClose: () => void }) {
  const t = useTranslations('reports.mailing');
  const save = useMutation({
    mutationFn: (input: MailingInput) =>
      input.channelId ? api.put(pathOf(siteId), input) : api.delete(pathOf(siteId)),
    onSuccess: useRefresh('report-mailing'),
  });
  return (
    <FormDialog
      title={t('title')}
      description={t('description')}
      mutation={save}
      fields={['channelId', 'to']}
      onSubmit={(value) =>
        save.mutate({ channelId: value('channelId'), to: value('to').match(/[^\s,;]+/g) ?? [] }, { onSuccess: onClose })
      }
      onClose={onClose}
    >
      <SelectField name="channelId" label={t('channel')} defaultValue={mailing?.channelId}>
        {channels.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
        <option value="">{t('none')}</option>
      </SelectField>
      <TextField name="to" label={t('to')} hint={t('toHint')} inputMode="email" defaultValue={mailing?.to.join(', ')} />
    </FormDialog>
  );
}

export function Mailing({ siteId, month }: { siteId: string; month: string }) {
  const t = useTranslations('reports.mailing');
  const nameOf = useMonthName();
  const [editing, setEditing] = useState(false);
  const state = useQuery({
    queryKey: ['report-mailing', siteId],
    queryFn: ({ signal }) => api.get<MailingState>(pathOf(siteId), { signal }),
  });
  const send = useMutation({ mutationFn: (chosen: string) => api.post(`/sites/${siteId}/reports/${chosen}/mail`, {}) });
  if (!state.data) return <Placeholder queries={[state]} className="h-11" />;

  const { mailing, channels } = state.data;
  const channel = channels.find(({ id }) => id === mailing?.channelId);
  const standing =
    mailing && channel
      ? t(mailing.to.length > 0 ? 'onTo' : 'on', {
          ...{ channel: channel.name, to: mailing.to.join(', ') },
          month: nameOf(mailing.nextMonth),
        })
      : t(channels.length > 0 ? 'off' : 'noChannel');
  return (
    <div className="space-y-3 border-t pt-4">
      {mailing && !channel && <Notice tone="warning" title={t('stalled', { month: nameOf(mailing.nextMonth) })} />}
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-56 text-muted">{standing}</p>
        {channel && (
          <Button disabled={send.isPending} onClick={() => send.mutate(month)}>
            <Send />
            {t('sendNow')}
          </Button>
        )}
        {(mailing ?? channels[0]) && (
          <Button onClick={() => setEditing(true)}>{t(mailing ? 'change' : 'setUp')}</Button>
        )}
      </div>
      {send.isSuccess && <p role="status">{t('queued', { month: nameOf(send.variables) })}</p>}
      <ErrorNotice error={send.error} />
      {editing && <MailingDialog siteId={siteId} {...state.data} onClose={() => setEditing(false)} />}
    </div>
  );
}
