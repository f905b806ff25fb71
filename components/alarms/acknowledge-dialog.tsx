import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { useAcknowledge } from '../queries/alarms';
import { Dialog } from '../ui/dialog';
import { TextAreaField } from '../ui/field';
import { Form } from '../ui/form';
import { DialogActions } from './dialog-actions';

export function AcknowledgeDialog({ alarms, onClose }: { alarms: Alarm[]; onClose: () => void }) {
  const t = useTranslations('alarms');
  const acknowledge = useAcknowledge();
  const only = alarms.length === 1 ? alarms[0] : undefined;
  const ids = alarms.map(({ id }) => id);
  return (
    <Dialog
      title={only ? t('acknowledgeThis', { label: only.label }) : t('acknowledgeMany', { count: alarms.length })}
      description={
        only ? t('acknowledgeHint', { site: only.siteName, device: only.deviceName }) : t('acknowledgeManyHint')
      }
      onClose={onClose}
    >
      <Form
        fields={['note']}
        error={acknowledge.error}
        onSubmit={(value) => acknowledge.mutate({ ids, note: value('note') }, { onSuccess: onClose })}
        actions={<DialogActions label={t('acknowledge')} busy={acknowledge.isPending} onClose={onClose} />}
      >
        <TextAreaField name="note" label={t('note')} hint={t('noteHint')} />
      </Form>
    </Dialog>
  );
}
