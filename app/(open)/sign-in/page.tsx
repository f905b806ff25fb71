'use client';

import { useMutation } from '@tanstack/react-query';
import { redirect, useSearchParams } from 'next/navigation';
import { useState, useSyncExternalStore } from 'react';
import { useTranslations } from 'use-intl';
import { CodeField } from '@/components/people/fields';
import { useSetupState } from '@/components/queries/people';
import { ownPath } from '@/components/shell/sign-in-path';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { api } from '@/lib/api/client';
import type { SignInInput } from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';

const neverChanges = () => () => {};

export default function SignInPage() {
  const t = useTranslations('auth');
  const next = useSearchParams().get('next');
  const state = useSetupState();
  // The form is on show before its script runs. Sent then, it would only come back empty.
  const isScripted = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  // Held once the server has taken them and asks for a code as well.
  const [credentials, setCredentials] = useState<SignInInput>();
  const signIn = useMutation({
    mutationFn: (input: SignInInput) => api.post('/session', input),
    onSuccess: () => location.replace(ownPath(next, location.origin)),
  });

  function submitPassword(input: SignInInput) {
    signIn.mutate(input, {
      onError(error) {
        if (!(error instanceof GenDeckError && error.code === 'code_required')) return;
        signIn.reset();
        setCredentials(input);
      },
    });
  }
  const actions = (
    <Button
      type="submit"
      variant="primary"
      className="flex-1"
      disabled={!isScripted || signIn.isPending || signIn.isSuccess}
    >
      {t('signIn.title')}
    </Button>
  );

  if (state.data?.needed) redirect('/setup');
  if (credentials) {
    return (
      <>
        <PageHeader title={t('secondStep.title')} description={t('secondStep.hint', { email: credentials.email })} />
        <Form
          fields={['code']}
          error={signIn.error}
          onSubmit={(value) => signIn.mutate({ ...credentials, code: value('code') })}
          actions={actions}
        >
          <CodeField hint={t('codeHint')} autoFocus />
        </Form>
        <p className="text-[0.8125rem] text-muted">{t('secondStep.lost')}</p>
      </>
    );
  }
  return (
    <>
      <PageHeader title={t('signIn.title')} description={t('signIn.hint')} />
      <Form
        fields={['email', 'password']}
        error={signIn.error}
        onSubmit={(value) => submitPassword({ email: value('email'), password: value('password') })}
        actions={actions}
      >
        <TextField name="email" type="email" label={t('email')} autoComplete="username" required autoFocus />
        <TextField name="password" type="password" label={t('password')} autoComplete="current-password" required />
      </Form>
      <p className="text-[0.8125rem] text-muted">{t('signIn.forgotten')}</p>
    </>
  );
}
