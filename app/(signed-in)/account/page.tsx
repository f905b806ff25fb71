'use client';

import { LogOut } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMe, useSignOut } from '@/components/queries/people';
import { applyTheme, currentTheme, type Theme, THEMES } from '@/components/shell/theme';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';

const ROW = 'flex flex-wrap items-center justify-between gap-3';

export default function AccountPage() {
  const t = useTranslations();
  const me = useMe().data;
  const signOut = useSignOut();
  const [theme, setTheme] = useState(currentTheme);
  function choose(chosen: Theme) {
    applyTheme(chosen);
    setTheme(chosen);
  }
  return (
    <div className="max-w-2xl space-y-5">
      <PageHeader title={t('common.nav.account')} />
      <Card>
        <div className={ROW}>
          <p className="min-w-0 text-muted">
            <span className="block text-base font-semibold text-ink">{me?.name}</span>
            {me && `${me.email} · ${t(`common.role.${me.role}`)}`}
          </p>
          <Button disabled={signOut.isPending} onClick={() => signOut.mutate()}>
            <LogOut />
            {t('auth.signOut')}
          </Button>
        </div>
      </Card>
      <ErrorNotice error={signOut.error} />
      <Card>
        <div className={ROW}>
          <p className="text-muted">
            <span className="block font-semibold text-ink">{t('common.theme.label')}</span>
            {t('common.theme.hint')}
          </p>
          <Segmented
            label={t('common.theme.label')}
            value={theme}
            choices={THEMES.map((value) => ({ value, label: t(`common.theme.${value}`) }))}
            onChange={choose}
          />
        </div>
      </Card>
    </div>
  );
}
