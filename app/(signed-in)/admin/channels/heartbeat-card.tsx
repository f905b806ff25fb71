import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useHeartbeat, useRemoveHeartbeat, useSaveHeartbeat } from '@/components/queries/channels';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { useTimeText } from '@/components/ui/time';
import type { Heartbeat } from '@/lib/api/channels';
import { DeleteButton } from '../delete-button';

function HeartbeatDialog({ heartbeat, onClose }: { heartbeat: Heartbeat; onClose: () => void }) {
  const t = useTranslations();
  const save = useSaveHeartbeat();
  return (
    <FormDialog
      title={t('channels.heartbeat.title')}
      description={t('channels.heartbeat.about')}
      mutation={save}
      fields={['url', 'intervalSeconds']}
      onClose={onClose}
      onSubmit={(values) =>
        save.mutate(
          { url: values('url') || undefined, intervalSeconds: Number(values('intervalSeconds')) },
          { onSuccess: onClose },
        )
      }
    >
      <TextField
        name="url"
        label={t('channels.heartbeat.url')}
        hint={t('channels.heartbeat.urlHint')}
        inputMode="url"
        autoComplete="off"
        placeholder={heartbeat.destination ? t('channels.form.secretKept') : undefined}
      />
      <TextField
        name="intervalSeconds"
        label={t('channels.heartbeat.interval')}
        inputMode="numeric"
        defaultValue={heartbeat.intervalSeconds ?? 60}
      />
    </FormDialog>
  );
}

export function HeartbeatCard() {
  const t = useTranslations('channels.heartbeat');
  const timeText = useTimeText();
  const query = useHeartbeat();
  const deletion = useRemoveHeartbeat();
  const [editing, setEditing] = useState(false);
  if (!query.data) return <Placeholder queries={[query]} className="h-28" />;

  const { destination, intervalSeconds, lastSentAt, lastError } = query.data;
  const actions = (
    <div className="flex gap-1">
      {destination && <DeleteButton name={t('name')} warning={t('deleteWarning')} deletion={deletion} />}
      <Button onClick={() => setEditing(true)}>{t(destination ? 'change' : 'setUp')}</Button>
    </div>
  );
  return (
    <Card title={t('title')} aside={actions}>
      <div className="space-y-3 wrap-anywhere">
        {destination && intervalSeconds ? (
          <p>
            {t('calls', { destination, intervalSeconds })}{' '}
            <span className="text-muted">{lastSentAt ? t('last', { at: timeText(lastSentAt) }) : t('never')}</span>
          </p>
        ) : (
          <p className="text-muted">{t('about')}</p>
        )}
        {lastError && (
          <Notice tone="warning" title={t('failed')}>
            <p>{lastError}</p>
          </Notice>
        )}
      </div>
      {editing && <HeartbeatDialog heartbeat={query.data} onClose={() => setEditing(false)} />}
    </Card>
  );
}
