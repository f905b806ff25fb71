import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { useConnectionStatus } from '../live/hooks';
import { useAcknowledge } from '../queries/alarms';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextAreaField } from '../ui/field';
import { Form } from '../ui/form';

export function AcknowledgeDialog({ alarm, onClose }: { alarm: Alarm; onClose: () => void }) {
  const t = useTranslations();
  const acknowledge = useAcknowledge(alarm.id);
  const live = useConnectionStatus() === 'live';
  return (
    <Dialog
      title={t('alarms.acknowledgeThis', { label: alarm.label })}
      description={t('alarms.acknowledgeHint', { site: alarm.siteName, device: alarm.deviceName })}
      onClose={onClose}
    >
      <Form
        fields={['note']}
        error={acknowledge.error}
        onSubmit={(value) => acknowledge.mutate(value('note'), { onSuccess: onClose })}
        actions={
          <>
            <Button onClick={onClose}>{t('common.cancel')}</Button>
            <Button type="submit" variant="primary" disabled={acknowledge.isPending || !live}>
              {t('alarms.acknowledge')}
            </Button>
          </>
        }
      >
        <TextAreaField name="note" label={t('alarms.note')} hint={t('alarms.noteHint')} />
      </Form>
    </Dialog>
  );
}
