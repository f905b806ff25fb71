'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'use-intl';
import { NewPasswordField } from '@/components/people/fields';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import { api } from '@/lib/api/client';
import type { Acceptance } from '@/lib/api/people';
import { LinkGate, type ValidLink } from '../link-gate';

function AcceptForm({ token, email }: ValidLink) {
  const t = useTranslations('auth');
  const accept = useMutation({
    mutationFn: (input: Acceptance) => api.post('/invitations/accept', input),
    onSuccess: () => location.replace('/'),
  });
  return (
    <>
      <PageHeader title={t('invitation.title')} description={t('invitation.hint')} />
      <Form
        fields={['name', 'password']}
        error={accept.error}
        onSubmit={(value) => accept.mutate({ token, name: value('name'), password: value('password') })}
        actions={
          <Button type="submit" variant="primary" className="flex-1" disabled={accept.isPending || accept.isSuccess}>
            {t('invitation.submit')}
          </Button>
        }
      >
        <TextField name="email" label={t('email')} value={email} autoComplete="username" readOnly />
        <TextField name="name" label={t('name')} autoComplete="name" required autoFocus />
        <NewPasswordField />
      </Form>
    </>
  );
}

export default function InvitationPage() {
  return <LinkGate kind="invitations">{(link) => <AcceptForm {...link} />}</LinkGate>;
}
