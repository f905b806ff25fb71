import { BellRing, CircleCheck, Hash, Mail, MessageSquare, Pencil, RotateCw, Send, Webhook } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SiteNames } from '@/components/people/sites';
import { useRemoveChannel, useRetryChannel, useTestChannel } from '@/components/queries/channels';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { useTimeText } from '@/components/ui/time';
import type { Channel } from '@/lib/api/channels';
import { SEVERITIES } from '@/lib/profiles/roles';
import { DeleteButton } from '../delete-button';
import { ChannelDialog } from './channel-dialog';

const ICONS = { mail: Mail, push: BellRing, sms: MessageSquare, slack: Hash, webhook: Webhook };

function Summary({ channel }: { channel: Channel }) {
  const t = useTranslations('channels');
  const timeText = useTimeText();
  const { type, destination, severities, quietHours, escalateAfterMinutes: minutes, lastSentAt, waiting } = channel;
  const sends = SEVERITIES.filter((each) => severities.includes(each)).map((each) => t(`sends.${each}`));
  const alarms = sends.length === SEVERITIES.length ? t('row.allAlarms') : sends.join(', ') || t('row.noAlarms');
  const sent = lastSentAt ? t('row.lastSent', { at: timeText(lastSentAt) }) : t('row.neverSent');
  return (
    <div className="min-w-0 flex-1 space-y-0.5 wrap-anywhere">
      <p className="flex flex-wrap items-center gap-2 font-semibold">
        {channel.name}
        {!channel.enabled && <Badge>{t('row.off')}</Badge>}
        {minutes && <Badge tone="accent">{t('row.escalation', { minutes })}</Badge>}
        {quietHours && <Badge>{t('row.quiet', quietHours)}</Badge>}
        {waiting > 0 && <Badge>{t('row.waiting', { count: waiting })}</Badge>}
      </p>
      <p>
        {alarms} · <SiteNames siteIds={channel.siteIds} />
      </p>
      <p className="text-[0.8125rem] text-muted">
        {[t(`types.${type}`), destination, sent].filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}

export function ChannelRow({ channel }: { channel: Channel }) {
  const t = useTranslations();
  const timeText = useTimeText();
  const { id, name, failing, failingSince, failed } = channel;
  const [editing, setEditing] = useState(false);
  const deletion = useRemoveChannel(id);
  const test = useTestChannel(id);
  const retry = useRetryChannel(id);
  const Icon = ICONS[channel.type];
  return (
    <li className="space-y-3 px-4 py-3.5 sm:px-5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <div className="flex min-w-0 flex-1 basis-72 gap-3">
          <span className="grid size-9 shrink-0 place-items-center rounded-full bg-sunken text-muted">
            <Icon aria-hidden className="size-4" />
          </span>
          <Summary channel={channel} />
        </div>
        <div className="ml-auto flex gap-1">
          <Button className="mr-1" disabled={test.isPending} onClick={() => test.mutate()}>
            <Send />
            {t(test.isPending ? 'channels.test.sending' : 'channels.test.send')}
          </Button>
          <DeleteButton
            name={name}
            warning={t('channels.row.deleteWarning', { count: channel.waiting })}
            deletion={deletion}
          />
          <Button
            square
            variant="quiet"
            aria-label={t('admin.editThis', { name })}
            onClick={() => {
              test.reset();
              setEditing(true);
            }}
          >
            <Pencil />
          </Button>
        </div>
      </div>
      {failing && failingSince && (
        <Notice tone="warning" title={t('channels.row.failing', { since: timeText(failingSince) })}>
          <p className="wrap-anywhere">{channel.lastError}</p>
        </Notice>
      )}
      {failed > 0 && (
        <Notice tone="warning" title={t('channels.row.gaveUp', { count: failed })}>
          <Button disabled={retry.isPending} onClick={() => retry.mutate()}>
            <RotateCw />
            {t('channels.row.sendAgain')}
          </Button>
        </Notice>
      )}
      {test.data?.ok && <Notice role="status" tone="accent" icon={CircleCheck} title={t('channels.test.taken')} />}
      {test.data?.ok === false && (
        <Notice role="alert" tone="shutdown" title={t('channels.test.failed')}>
          <p className="wrap-anywhere">{test.data.error}</p>
        </Notice>
      )}
      <ErrorNotice error={test.error ?? retry.error} />
      {editing && <ChannelDialog channel={channel} onClose={() => setEditing(false)} />}
    </li>
  );
}
