'use client';

import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { byName } from '@/components/fleet/findings';
import { useMe, useRemoveUser, useUsers } from '@/components/queries/people';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import type { User } from '@/lib/api/people';
import { AdminHeader } from '../admin-header';
import { DeleteButton } from '../delete-button';
import { PersonDialog } from './person-dialog';

function Person({ user }: { user: User }) {
  const t = useTranslations();
  const isMe = useMe().data?.id === user.id;
  const deletion = useRemoveUser(user.id);
  return (
    <li className="flex items-center gap-3 px-4 py-3 sm:px-5">
      <p className="min-w-0 flex-1 text-[0.8125rem] text-muted">
        <span className="block text-sm font-medium text-ink">{user.name}</span>
        {user.email}
      </p>
      <Badge>{t(`common.role.${user.role}`)}</Badge>
      <div className="w-11 text-center text-xs text-muted">
        {isMe ? (
          t('admin.people.you')
        ) : (
          <DeleteButton name={user.name} warning={t('admin.people.deleteWarning')} deletion={deletion} />
        )}
      </div>
    </li>
  );
}

export default function PeoplePage() {
  const t = useTranslations('admin.people');
  const users = useUsers();
  const [adding, setAdding] = useState(false);
  return (
    <>
      <AdminHeader addLabel={t('add')} onAdd={() => setAdding(true)} />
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
      {adding && <PersonDialog onClose={() => setAdding(false)} />}
    </>
  );
}
