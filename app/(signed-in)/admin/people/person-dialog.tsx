import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useAddUser } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { SelectField, TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { USER_ROLES, type UserRole } from '@/lib/api/permissions';

export function PersonDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const add = useAddUser();
  const [role, setRole] = useState<UserRole>('viewer');
  return (
    <Dialog title={t('admin.people.add')} description={t('admin.people.about')} onClose={onClose}>
      <Form
        fields={['name', 'email', 'password', 'role']}
        error={add.error}
        onSubmit={(value) =>
          add.mutate(
            { name: value('name'), email: value('email'), password: value('password'), role, siteIds: null },
            { onSuccess: onClose },
          )
        }
        actions={
          <>
            <Button onClick={onClose}>{t('common.cancel')}</Button>
            <Button type="submit" variant="primary" disabled={add.isPending}>
              {t('common.save')}
            </Button>
          </>
        }
      >
        <TextField name="name" label={t('auth.name')} autoComplete="off" required />
        <TextField name="email" type="email" label={t('auth.email')} autoComplete="off" required />
        <TextField
          name="password"
          type="password"
          label={t('auth.password')}
          hint={t('auth.passwordHint')}
          autoComplete="new-password"
          required
        />
        <SelectField
          name="role"
          label={t('admin.people.role')}
          hint={t(`admin.people.may.${role}`)}
          value={role}
          onChange={(event) => setRole(event.target.value as UserRole)}
        >
          {USER_ROLES.map((value) => (
            <option key={value} value={value}>
              {t(`common.role.${value}`)}
            </option>
          ))}
        </SelectField>
      </Form>
    </Dialog>
  );
}
