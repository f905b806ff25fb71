import { BellOff } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'use-intl';
import { Notice } from '../ui/notice';
import { useChannels } from '../queries/channels';

const REFRESH_MS = 60_000;

/** For those who may `manage`. */
export default function FailingChannelsBanner() {
  const t = useTranslations('channels.banner');
  const failing = useChannels(REFRESH_MS).data?.filter((channel) => channel.failing) ?? [];
  if (!failing[0]) return null;
  return (
    <Notice
      role="status"
      tone="warning"
      icon={BellOff}
      title={t('title', { count: failing.length, name: failing[0].name })}
    >
      <Link href="/admin/channels" className="underline">
        {t('link')}
      </Link>
    </Notice>
  );
}
