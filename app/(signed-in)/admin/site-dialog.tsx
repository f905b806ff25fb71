import { useTranslations } from 'use-intl';
import { useSaveSite } from '@/components/queries/fleet';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { SelectField, TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import type { Site } from '@/lib/api/fleet';
import { browserZone, ZoneOptions } from './zone-options';

/** Adds a site, or edits the one given. */
export function SiteDialog({ site, onClose }: { site?: Site; onClose: () => void }) {
  const t = useTranslations();
  const save = useSaveSite(site?.id);
  const timeZone = site?.timeZone ?? browserZone();
  return (
    <Dialog
      title={t(site ? 'admin.site.edit' : 'admin.site.add')}
      description={t('admin.site.about')}
      onClose={onClose}
    >
      <Form
        fields={['name', 'timeZone']}
        error={save.error}
        onSubmit={(value) => save.mutate({ name: value('name'), timeZone: value('timeZone') }, { onSuccess: onClose })}
        actions={
          <>
            <Button onClick={onClose}>{t('common.cancel')}</Button>
            <Button type="submit" variant="primary" disabled={save.isPending}>
              {t('common.save')}
            </Button>
          </>
        }
      >
        <TextField name="name" label={t('admin.name')} defaultValue={site?.name} autoComplete="off" required />
        <SelectField
          name="timeZone"
          label={t('admin.site.timeZone')}
          hint={t('admin.site.timeZoneHint')}
          defaultValue={timeZone}
        >
          <ZoneOptions including={timeZone} />
        </SelectField>
      </Form>
    </Dialog>
  );
}
