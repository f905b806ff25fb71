'use client';

import { LogOut } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SiteNames } from '@/components/people/sites';
import { PushCard } from '@/components/push/push-card';
import { useMe, useSignOut } from '@/components/queries/people';
import { applyTheme, currentTheme, type Theme, THEMES } from '@/components/shell/theme';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';
import { PasswordSetting } from './password';
import { Setting } from './setting';
import { TokensCard } from './tokens';
import { TotpSetting } from './totp';
import { UnitsCard } from './units';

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
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="min-w-0 text-muted">
            <span className="block text-base font-semibold text-ink">{me?.name}</span>
            {me && `${me.email} · ${t(`common.role.${me.role}`)} · `}
            {me && <SiteNames siteIds={me.siteIds} />}
          </p>
          <Button disabled={signOut.isPending} onClick={() => signOut.mutate()}>
            <LogOut />
            {t('auth.signOut')}
          </Button>
        </div>
      </Card>
      <ErrorNotice error={signOut.error} />
      <Card flush>
        <div className="divide-y">
          <PasswordSetting />
          <TotpSetting />
          <Setting title={t('common.theme.label')} hint={t('common.theme.hint')}>
            <Segmented
              label={t('common.theme.label')}
              value={theme}
              choices={THEMES.map((value) => ({ value, label: t(`common.theme.${value}`) }))}
              onChange={choose}
            />
          </Setting>
        </div>
      </Card>
      <UnitsCard />
      <PushCard />
      <TokensCard />
    </div>
  );
}
