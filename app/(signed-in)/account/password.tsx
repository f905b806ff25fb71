import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { CurrentPasswordField, NewPasswordField } from '@/components/people/fields';
import { useChangePassword } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/form-dialog';
import { Setting } from './setting';

export function PasswordSetting() {
  const t = useTranslations('people.password');
  const change = useChangePassword();
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  function start() {
    change.reset();
    setOpen(true);
  }
  return (
    <Setting title={t('title')} hint={t(change.isSuccess ? 'changed' : 'hint')}>
      <Button onClick={start}>{t('change')}</Button>
      {open && (
        <FormDialog
          title={t('change')}
          description={t('hint')}
          submitLabel={t('change')}
          mutation={change}
          fields={['password', 'newPassword']}
          onSubmit={(value) =>
            change.mutate({ password: value('password'), newPassword: value('newPassword') }, { onSuccess: close })
          }
          onClose={close}
        >
          <CurrentPasswordField />
          <NewPasswordField name="newPassword" />
        </FormDialog>
      )}
    </Setting>
  );
}
