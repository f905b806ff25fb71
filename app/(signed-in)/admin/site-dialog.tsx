import { useTranslations } from 'use-intl';
import { useSaveSite } from '@/components/queries/fleet';
import { SelectField, TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import { browserZone } from '@/components/ui/time';
import type { Site } from '@/lib/api/fleet';
import { ZoneOptions } from './zone-options';

/** Adds a site, or edits the one given. */
export function SiteDialog({ site, onClose }: { site?: Site; onClose: () => void }) {
  const t = useTranslations();
  const save = useSaveSite(site?.id);
  const timeZone = site?.timeZone ?? browserZone();
  return (
    <FormDialog
      title={t(site ? 'admin.site.edit' : 'admin.site.add')}
      description={t('admin.site.about')}
      mutation={save}
      fields={['name', 'timeZone']}
      onSubmit={(value) => save.mutate({ name: value('name'), timeZone: value('timeZone') }, { onSuccess: onClose })}
      onClose={onClose}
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
    </FormDialog>
  );
}
