import { useTranslations } from 'use-intl';
import { Notice } from '../ui/notice';
import { OutcomeNotice } from './outcome';
import type { CommandRun } from './use-command-run';

/** Checking, sent, and then the outcome. Nothing before the command is sent. */
export function CommandProgress({ run: { command, inDoubt } }: { run: CommandRun }) {
  const t = useTranslations('control');
  if (command) return <OutcomeNotice command={command} />;
  return (
    inDoubt && (
      <Notice role="alert" tone="trip" title={t('noAnswer')}>
        {t('noAnswerHint')}
      </Notice>
    )
  );
}
