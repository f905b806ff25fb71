import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { useIsCurrent } from '../live/hooks';
import { useAcknowledge } from '../queries/alarms';
import { TextAreaField } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';

export function AcknowledgeDialog({ alarms, onClose }: { alarms: Alarm[]; onClose: () => void }) {
  const t = useTranslations('alarms');
  const acknowledge = useAcknowledge();
  const live = useIsCurrent();
  const only = alarms.length === 1 ? alarms[0] : undefined;
  const ids = alarms.map(({ id }) => id);
  return (
    <FormDialog
      title={only ? t('acknowledgeThis', { label: only.label }) : t('acknowledgeMany', { count: alarms.length })}
      description={
        only ? t('acknowledgeHint', { site: only.siteName, device: only.deviceName }) : t('acknowledgeManyHint')
      }
      submitLabel={t('acknowledge')}
      blocked={!live}
      mutation={acknowledge}
      fields={['note']}
      onSubmit={(value) => acknowledge.mutate({ ids, note: value('note') }, { onSuccess: onClose })}
      onClose={onClose}
    >
      <TextAreaField name="note" label={t('note')} hint={t('noteHint')} />
    </FormDialog>
  );
}
