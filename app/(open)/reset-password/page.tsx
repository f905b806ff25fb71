'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'use-intl';
import { NewPasswordField } from '@/components/people/fields';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { api } from '@/lib/api/client';
import type { PasswordReset } from '@/lib/api/people';
import { LinkGate, ToSignIn, type ValidLink } from '../link-gate';

function ResetForm({ token, email }: ValidLink) {
  const t = useTranslations('auth');
  const reset = useMutation({ mutationFn: (input: PasswordReset) => api.post('/password-resets', input) });
  if (reset.isSuccess) return <ToSignIn title={t('reset.done')} description={t('reset.doneHint')} />;
  return (
    <>
      <PageHeader title={t('reset.title')} description={t('reset.hint')} />
      <Form
        fields={['password']}
        error={reset.error}
        onSubmit={(value) => reset.mutate({ token, password: value('password') })}
        actions={
          <Button type="submit" variant="primary" className="flex-1" disabled={reset.isPending}>
            {t('reset.submit')}
          </Button>
        }
      >
        <TextField name="email" label={t('email')} value={email} autoComplete="username" readOnly />
        <NewPasswordField />
      </Form>
    </>
  );
}

export default function ResetPasswordPage() {
  return <LinkGate kind="password-resets">{(link) => <ResetForm {...link} />}</LinkGate>;
}
