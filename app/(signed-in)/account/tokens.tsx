import { Plus } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SecretDialog } from '@/components/people/secret-dialog';
import { SitesField } from '@/components/people/sites';
import { TokenList } from '@/components/people/token-list';
import { useCreateToken, useMe } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';

const DAY_MS = 86_400_000;
const LIFETIMES_DAYS = [7, 30, 90, 365, 0];

const expiryAfter = (days: number) => (days ? new Date(Date.now() + days * DAY_MS).toISOString() : null);

function TokenDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations('people.tokens');
  const create = useCreateToken();
  const [siteIds, setSiteIds] = useState<string[] | null>(null);
  const levels = useMe().data?.permissions.filter((level) => level !== 'manage' || siteIds === null) ?? [];
  const submit = (value: FormValues) =>
    create.mutate({
      name: value('name'),
      permissions: levels.slice(0, Number(value('permissions')) + 1),
      siteIds,
      expiresAt: expiryAfter(Number(value('expiresAt'))),
    });

  if (create.data)
    return (
      <SecretDialog title={create.data.name} description={t('use')} secret={create.data.token} onClose={onClose} />
    );
  return (
    <FormDialog
      title={t('add')}
      description={t('about')}
      submitLabel={t('create')}
      mutation={create}
      fields={['name', 'permissions', 'siteIds', 'expiresAt']}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField name="name" label={t('name')} hint={t('nameHint')} autoComplete="off" required />
      <SelectField name="permissions" label={t('may')}>
        {levels.map((level, index) => (
          <option key={level} value={index}>
            {t(`level.${level}`)}
          </option>
        ))}
      </SelectField>
      <SitesField value={siteIds} onChange={setSiteIds} allLabel={t('allSites')} />
      <SelectField name="expiresAt" label={t('expiry')} defaultValue={90}>
        {LIFETIMES_DAYS.map((days) => (
          <option key={days} value={days}>
            {t('lifetime', { days })}
          </option>
        ))}
      </SelectField>
    </FormDialog>
  );
}

export function TokensCard() {
  const t = useTranslations('people.tokens');
  const [adding, setAdding] = useState(false);
  return (
    <Card
      title={t('title')}
      aside={
        <Button onClick={() => setAdding(true)}>
          <Plus />
          {t('add')}
        </Button>
      }
    >
      <TokenList empty={t('none')} />
      {adding && <TokenDialog onClose={() => setAdding(false)} />}
    </Card>
  );
}
