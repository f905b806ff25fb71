import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { Notice } from '@/components/ui/notice';
import type { Retention, Storage } from '@/lib/api/storage';
import { usePreview, useSaveRetention } from './queries';
import { useStorageWords } from './words';

const FIELDS = ['readings', 'minutes', 'hours'] as const;

function Review({ preview: { retention, levels, total }, onClose }: { preview: Storage; onClose: () => void }) {
  const t = useTranslations();
  const { size, day } = useStorageWords();
  const save = useSaveRetention();
  const losses = levels.flatMap(({ level, expired }) => (expired ? [{ level, ...expired }] : []));
  const deletes = losses.length > 0;
  return (
    <FormDialog
      title={t('storage.reviewTitle')}
      description={t('storage.reviewAbout', retention)}
      submitLabel={t(deletes ? 'storage.deleteAndSave' : 'common.save')}
      danger={deletes}
      mutation={save}
      onSubmit={() => save.mutate(retention, { onSuccess: onClose })}
      onClose={onClose}
    >
      {deletes ? (
        <Notice role="alert" tone="warning" title={t('storage.deletes')}>
          {losses.map(({ level, before, bytes }) => (
            <p key={level}>
              {t('storage.loss', { level: t(`storage.levels.${level}`), day: day(before), size: size(bytes) })}
            </p>
          ))}
        </Notice>
      ) : (
        <p>{t('storage.deletesNothing')}</p>
      )}
      {total.forecastBytes !== null && <p>{t('storage.wouldTake', { size: size(total.forecastBytes) })}</p>}
    </FormDialog>
  );
}

export function RetentionCard({ retention }: { retention: Retention }) {
  const t = useTranslations('storage');
  const preview = usePreview();
  return (
    <Card title={t('retention')}>
      <Form
        key={JSON.stringify(retention)}
        fields={FIELDS}
        error={preview.error}
        onSubmit={(value) =>
          preview.mutate({ readings: value('readings'), minutes: value('minutes'), hours: value('hours') })
        }
        actions={
          <Button type="submit" variant="primary" disabled={preview.isPending}>
            {t('review')}
          </Button>
        }
      >
        {FIELDS.map((level) => (
          <TextField
            key={level}
            type="number"
            min={1}
            name={level}
            label={t(`levels.${level}`)}
            hint={t(`hints.${level}`)}
            defaultValue={retention[level]}
            required
          />
        ))}
      </Form>
      {preview.data && <Review preview={preview.data} onClose={preview.reset} />}
    </Card>
  );
}
