'use client';

import { KeyRound, Pencil, ShieldCheck } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMe, useRemoveUser, useUsers } from '@/components/queries/people';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import type { User } from '@/lib/api/people';
import { byName } from '@/lib/overview/findings';
import { AdminHeader } from '../admin-header';
import { AllSitesOnly } from '../all-sites-only';
import { DeleteButton } from '../delete-button';
import { AccessRow } from './access-row';
import { Invitations, InviteDialog } from './invitations';
import { PersonDialog } from './person-dialog';
import { SignInDialog } from './sign-in-dialog';

function Person({ user }: { user: User }) {
  const t = useTranslations();
  const isMe = useMe().data?.id === user.id;
  const deletion = useRemoveUser(user.id);
  const [open, setOpen] = useState<'access' | 'signIn'>();
  const close = () => setOpen(undefined);
  const { name } = user;
  const title = (
    <>
      {name}
      {isMe && <Badge>{t('people.you')}</Badge>}
      {user.totpEnabled && (
        <Badge tone="accent" icon={ShieldCheck}>
          {t('people.totp.badge')}
        </Badge>
      )}
    </>
  );
  return (
    <AccessRow title={title} note={user.email} access={user}>
      {!isMe && (
        <>
          <DeleteButton name={name} warning={t('people.deleteWarning')} deletion={deletion} />
          <Button
            square
            variant="quiet"
            title={t('people.signInOf', { name })}
            aria-label={t('people.signInOf', { name })}
            onClick={() => setOpen('signIn')}
          >
            <KeyRound />
          </Button>
        </>
      )}
      <Button square variant="quiet" aria-label={t('admin.editThis', { name })} onClick={() => setOpen('access')}>
        <Pencil />
      </Button>
      {open === 'access' && <PersonDialog user={user} isMe={isMe} onClose={close} />}
      {open === 'signIn' && <SignInDialog user={user} onClose={close} />}
    </AccessRow>
  );
}

function People() {
  const t = useTranslations('people');
  const users = useUsers();
  const [inviting, setInviting] = useState(false);
  return (
    <>
      <AdminHeader addLabel={t('invite.add')} onAdd={() => setInviting(true)} />
      {users.data ? (
        <Card flush>
          <ul className="divide-y">
            {users.data.toSorted(byName).map((user) => (
              <Person key={user.id} user={user} />
            ))}
          </ul>
        </Card>
      ) : (
        <Placeholder queries={[users]} />
      )}
      <Invitations />
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </>
  );
}

export default function PeoplePage() {
  const t = useTranslations('people.forbidden');
  return (
    <AllSitesOnly title={t('title')} hint={t('hint')}>
      <People />
    </AllSitesOnly>
  );
}
