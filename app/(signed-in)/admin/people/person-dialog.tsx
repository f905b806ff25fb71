import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useUpdateUser } from '@/components/queries/people';
import { TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import { Notice } from '@/components/ui/notice';
import type { User } from '@/lib/api/people';
import { permissionsOf } from '@/lib/api/permissions';
import { type Access, AccessFields } from './access-fields';

export function PersonDialog({ user, isMe, onClose }: { user: User; isMe: boolean; onClose: () => void }) {
  const t = useTranslations();
  const update = useUpdateUser(user.id);
  const [access, setAccess] = useState<Access>({ role: user.role, siteIds: user.siteIds });
  const stepsDown = isMe && !permissionsOf(access.role, access.siteIds).includes('manage');
  return (
    <FormDialog
      title={t('admin.editThis', { name: user.name })}
      description={t('people.editHint')}
      mutation={update}
      fields={['name', 'role', 'siteIds']}
      onSubmit={(value) => update.mutate({ name: value('name'), ...access }, { onSuccess: onClose })}
      onClose={onClose}
    >
      <TextField name="name" label={t('auth.name')} defaultValue={user.name} autoComplete="off" required />
      <AccessFields value={access} onChange={setAccess} />
      {stepsDown && <Notice tone="warning" title={t('people.stepDownWarning')} />}
    </FormDialog>
  );
}
