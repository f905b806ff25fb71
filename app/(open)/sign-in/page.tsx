'use client';

import { useMutation } from '@tanstack/react-query';
import { redirect, useSearchParams } from 'next/navigation';
import { useTranslations } from 'use-intl';
import { useSetupState } from '@/components/queries/people';
import { ownPath } from '@/components/shell/sign-in-path';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { api } from '@/lib/api/client';
import type { SignInInput } from '@/lib/api/people';

export default function SignInPage() {
  const t = useTranslations('auth');
  const next = useSearchParams().get('next');
  const state = useSetupState();
  const signIn = useMutation({
    mutationFn: (input: SignInInput) => api.post('/session', input),
    onSuccess: () => location.replace(ownPath(next, location.origin)),
  });

  if (state.data?.needed) redirect('/setup');
  return (
    <>
      <PageHeader title={t('signIn.title')} description={t('signIn.hint')} />
      <Form
        fields={['email', 'password']}
        error={signIn.error}
        onSubmit={(value) => signIn.mutate({ email: value('email'), password: value('password') })}
        actions={
          <Button type="submit" variant="primary" className="flex-1" disabled={signIn.isPending || signIn.isSuccess}>
            {t('signIn.title')}
          </Button>
        }
      >
        <TextField name="email" type="email" label={t('email')} autoComplete="username" required autoFocus />
        <TextField name="password" type="password" label={t('password')} autoComplete="current-password" required />
      </Form>
    </>
  );
}
