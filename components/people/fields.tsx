import { useTranslations } from 'use-intl';
import { TextField } from '../ui/field';

export function NewPasswordField({ name = 'password' }: { name?: string }) {
  const t = useTranslations('auth');
  return (
    <TextField
      name={name}
      type="password"
      label={t('newPassword')}
      hint={t('passwordHint')}
      autoComplete="new-password"
      required
    />
  );
}

export function CurrentPasswordField() {
  const t = useTranslations('auth');
  return (
    <TextField name="password" type="password" label={t('currentPassword')} autoComplete="current-password" required />
  );
}

export function CodeField({ hint, autoFocus }: { hint?: string; autoFocus?: boolean }) {
  const t = useTranslations('auth');
  return (
    <TextField
      name="code"
      label={t('code')}
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
      required
    />
  );
}
