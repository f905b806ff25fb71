'use client';

import { useMutation } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { useTranslations } from 'use-intl';
import { useSetupState } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { api } from '@/lib/api/client';
import type { SetupInput } from '@/lib/api/people';
import { ToSignIn } from '../link-gate';

export default function SetupPage() {
  const t = useTranslations('auth');
  const token = useSearchParams().get('token');
  const state = useSetupState();
  const setUp = useMutation({
    mutationFn: (input: SetupInput) => api.post('/setup', input),
    onSuccess: () => location.replace('/'),
  });

  if (!state.data) return <Placeholder queries={[state]} />;
  if (!state.data.needed) return <ToSignIn title={t('setup.done')} description={t('setup.doneHint')} />;
  if (!token) return <PageHeader title={t('setup.findLink')} description={t('setup.findLinkHint')} />;
  return (
    <>
      <PageHeader title={t('setup.title')} description={t('setup.hint')} />
      <Form
        fields={['name', 'email', 'password']}
        error={setUp.error}
        onSubmit={(value) =>
          setUp.mutate({ token, name: value('name'), email: value('email'), password: value('password') })
        }
        actions={
          <Button type="submit" variant="primary" className="flex-1" disabled={setUp.isPending || setUp.isSuccess}>
            {t('setup.submit')}
          </Button>
        }
      >
        <TextField name="name" label={t('name')} autoComplete="name" required autoFocus />
        <TextField name="email" type="email" label={t('email')} autoComplete="username" required />
        <TextField
          name="password"
          type="password"
          label={t('password')}
          hint={t('passwordHint')}
          autoComplete="new-password"
          required
        />
      </Form>
    </>
  );
}
