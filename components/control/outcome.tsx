import { Ban, CircleCheck, CircleHelp, CircleX, Hourglass, type LucideIcon } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Command } from '@/lib/api/control';
import { Badge } from '../ui/badge';
import { Notice } from '../ui/notice';
import type { Tone } from '../ui/tone';

const LOOKS: Record<Command['status'], { tone: Tone; icon: LucideIcon }> = {
  pending: { tone: 'accent', icon: Hourglass },
  confirmed: { tone: 'energised', icon: CircleCheck },
  refused: { tone: 'warning', icon: Ban },
  rejected: { tone: 'shutdown', icon: CircleX },
  unconfirmed: { tone: 'trip', icon: CircleHelp },
};

const stageOf = ({ status, sentAt }: Command) => (status === 'pending' && sentAt ? 'sent' : status);

export function OutcomeBadge({ command }: { command: Command }) {
  const t = useTranslations('control.stage');
  return (
    <Badge {...LOOKS[command.status]} {...(command.status === 'confirmed' && { tone: 'neutral' })}>
      {t(stageOf(command))}
    </Badge>
  );
}

export function OutcomeNotice({ command }: { command: Command }) {
  const t = useTranslations('control');
  return (
    <Notice role="status" {...LOOKS[command.status]} title={t(`stage.${stageOf(command)}`)}>
      {command.message ?? t(command.sentAt ? 'awaitingResult' : 'awaitingGate')}
    </Notice>
  );
}
