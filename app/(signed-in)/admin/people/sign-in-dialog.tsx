import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SecretDialog } from '@/components/people/secret-dialog';
import { TokenList } from '@/components/people/token-list';
import { useResetLink, useResetTotp } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { FormDialog } from '@/components/ui/form-dialog';
import { ErrorNotice } from '@/components/ui/notice';
import { useTimeText } from '@/components/ui/time';
import type { User } from '@/lib/api/people';

const HEADING = 'font-semibold';

/** For someone who is locked out, or whose credentials may be in the wrong hands. */
export function SignInDialog({ user, onClose }: { user: User; onClose: () => void }) {
  const t = useTranslations('people');
  const timeText = useTimeText();
  const link = useResetLink(user.id);
  const resetTotp = useResetTotp(user.id);
  const [asking, setAsking] = useState(false);
  const stopAsking = () => setAsking(false);
  const { name } = user;

  if (link.data) {
    return (
      <SecretDialog
        title={t('reset.title')}
        description={t('linkHint', { who: name, at: timeText(link.data.expiresAt) })}
        secret={link.data.url}
        onClose={onClose}
      />
    );
  }
  if (asking) {
    return (
      <FormDialog
        danger
        title={t('totp.disable.title')}
        description={t('reset.totpWarning', { name })}
        submitLabel={t('totp.disable.action')}
        mutation={resetTotp}
        onSubmit={() => resetTotp.mutate(undefined, { onSuccess: stopAsking })}
        onClose={stopAsking}
      />
    );
  }
  return (
    <Dialog title={t('signInOf', { name })} description={user.email} onClose={onClose}>
      <div className="divide-y *:space-y-2 *:py-4 *:first:pt-0 *:last:pb-0">
        <section>
          <h3 className={HEADING}>{t('password.title')}</h3>
          <p className="text-muted">{t('reset.hint')}</p>
          <Button disabled={link.isPending} onClick={() => link.mutate()}>
            {t('reset.create')}
          </Button>
          <ErrorNotice error={link.error} />
        </section>
        <section>
          <h3 className={HEADING}>{t('totp.title')}</h3>
          <p className="text-muted">{t(user.totpEnabled ? 'reset.totpOn' : 'reset.totpOff')}</p>
          {user.totpEnabled && <Button onClick={() => setAsking(true)}>{t('totp.disable.action')}</Button>}
        </section>
        <section>
          <h3 className={HEADING}>{t('tokens.title')}</h3>
          <TokenList userId={user.id} empty={t('tokens.theyHaveNone')} />
        </section>
      </div>
    </Dialog>
  );
}
