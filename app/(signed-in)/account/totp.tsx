import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { CodeField, CurrentPasswordField } from '@/components/people/fields';
import { SecretDialog } from '@/components/people/secret-dialog';
import { useChangeTotp, useEnableTotp, useStartTotp, useTotp } from '@/components/queries/people';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/form-dialog';
import { Placeholder } from '@/components/ui/placeholder';
import type { RecoveryCodes } from '@/lib/api/people';
import { QrCode } from './qr-code';
import { Setting } from './setting';

type Change = Parameters<typeof useChangeTotp>[0];

interface Closable {
  onClose: () => void;
}

function RecoveryCodesDialog({ recoveryCodes, onClose }: RecoveryCodes & Closable) {
  const t = useTranslations('people.totp');
  return (
    <SecretDialog title={t('codes')} description={t('codesHint')} secret={recoveryCodes.join('\n')} onClose={onClose} />
  );
}

function EnableDialog({ onClose }: Closable) {
  const t = useTranslations('people.totp');
  const start = useStartTotp();
  const enable = useEnableTotp();
  if (enable.data) return <RecoveryCodesDialog {...enable.data} onClose={onClose} />;
  if (!start.data) {
    return (
      <FormDialog
        key="password"
        title={t('enableTitle')}
        description={t('passwordFirst')}
        submitLabel={t('continue')}
        mutation={start}
        fields={['password']}
        onSubmit={(value) => start.mutate(value('password'))}
        onClose={onClose}
      >
        <CurrentPasswordField />
      </FormDialog>
    );
  }
  return (
    <FormDialog
      title={t('enableTitle')}
      description={t('scan')}
      submitLabel={t('enable')}
      mutation={enable}
      fields={['code']}
      onSubmit={(value) => enable.mutate(value('code'))}
      onClose={onClose}
    >
      <QrCode text={start.data.uri} label={t('qrCode')} />
      <p className="text-center text-[0.8125rem] text-muted">
        {t('typeKey')}
        <code className="block font-mono text-ink select-all">{start.data.secret.replace(/.{4}(?!$)/g, '$& ')}</code>
      </p>
      <CodeField hint={t('enableHint')} />
    </FormDialog>
  );
}

function ChangeDialog({ change, onClose }: { change: Change } & Closable) {
  const t = useTranslations();
  const mutation = useChangeTotp(change);
  if (mutation.data) return <RecoveryCodesDialog {...mutation.data} onClose={onClose} />;
  return (
    <FormDialog
      danger={change === 'disable'}
      title={t(`people.totp.${change}.title`)}
      description={t(`people.totp.${change}.hint`)}
      submitLabel={t(`people.totp.${change}.action`)}
      mutation={mutation}
      fields={['password', 'code']}
      onSubmit={(value) =>
        mutation.mutate(
          { password: value('password'), code: value('code') },
          { onSuccess: (codes) => codes ?? onClose() },
        )
      }
      onClose={onClose}
    >
      <CurrentPasswordField />
      <CodeField hint={t('auth.codeHint')} />
    </FormDialog>
  );
}

export function TotpSetting() {
  const t = useTranslations('people.totp');
  const totp = useTotp();
  const [open, setOpen] = useState<Change | 'enable'>();
  const close = () => setOpen(undefined);
  if (!totp.data) return <Placeholder queries={[totp]} className="m-4 h-11" />;
  const { enabled, recoveryCodesLeft } = totp.data;
  return (
    <Setting
      title={
        <>
          {t('title')}
          <Badge tone={enabled ? 'accent' : 'neutral'}>{t(enabled ? 'on' : 'off')}</Badge>
        </>
      }
      hint={enabled ? t('codesLeft', { count: recoveryCodesLeft }) : t('hint')}
    >
      {enabled ? (
        (['recovery-codes', 'disable'] as const).map((change) => (
          <Button key={change} onClick={() => setOpen(change)}>
            {t(`${change}.action`)}
          </Button>
        ))
      ) : (
        <Button onClick={() => setOpen('enable')}>{t('enable')}</Button>
      )}
      {open === 'enable' ? <EnableDialog onClose={close} /> : open && <ChangeDialog change={open} onClose={close} />}
    </Setting>
  );
}
