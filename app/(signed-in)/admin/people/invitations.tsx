import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SecretDialog } from '@/components/people/secret-dialog';
import { useInvitations, useInvite, useWithdrawInvitation } from '@/components/queries/people';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import { Placeholder } from '@/components/ui/placeholder';
import { useTimeText } from '@/components/ui/time';
import type { Invitation } from '@/lib/api/people';
import { DeleteButton } from '../delete-button';
import { type Access, AccessFields } from './access-fields';
import { AccessRow } from './access-row';

export function InviteDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const timeText = useTimeText();
  const invite = useInvite();
  const [access, setAccess] = useState<Access>({ role: 'viewer', siteIds: null });
  if (invite.data) {
    const { email, expiresAt, url } = invite.data;
    return (
      <SecretDialog
        title={t('people.invite.link')}
        description={t('people.linkHint', { who: email, at: timeText(expiresAt) })}
        secret={url}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title={t('people.invite.add')}
      description={t('people.invite.about')}
      submitLabel={t('people.invite.create')}
      mutation={invite}
      fields={['email', 'role', 'siteIds']}
      onSubmit={(value) => invite.mutate({ email: value('email'), ...access })}
      onClose={onClose}
    >
      <TextField name="email" type="email" label={t('auth.email')} autoComplete="off" required />
      <AccessFields value={access} onChange={setAccess} />
    </FormDialog>
  );
}

function InvitationRow({ invitation, listedAtMs }: { invitation: Invitation; listedAtMs: number }) {
  const t = useTranslations('people.invite');
  const timeText = useTimeText();
  const withdrawal = useWithdrawInvitation(invitation.id);
  const { email, expiresAt } = invitation;
  return (
    <AccessRow
      title={email}
      note={Date.parse(expiresAt) > listedAtMs ? t('validUntil', { at: timeText(expiresAt) }) : t('expired')}
      access={invitation}
    >
      <DeleteButton name={email} warning={t('deleteWarning')} deletion={withdrawal} />
    </AccessRow>
  );
}

export function Invitations() {
  const t = useTranslations('people.invite');
  const invitations = useInvitations();
  if (!invitations.data) return invitations.error && <Placeholder queries={[invitations]} />;
  if (invitations.data.length === 0) return null;
  return (
    <Card flush title={t('open')}>
      <ul className="divide-y">
        {invitations.data.map((invitation) => (
          <InvitationRow key={invitation.id} invitation={invitation} listedAtMs={invitations.dataUpdatedAt} />
        ))}
      </ul>
    </Card>
  );
}
