import { useTranslations } from 'use-intl';
import type { Feed } from '@/lib/api/topology';

/** Names what feeds an input. */
export function useFeedLabel(nameOf: (deviceId: string) => string) {
  const t = useTranslations('topology.feed');
  return (feed: Feed | null) => {
    if (!feed) return t('unstated');
    if (!('deviceId' in feed)) return t(feed.type, { number: 'number' in feed ? feed.number : 0 });
    const name = nameOf(feed.deviceId);
    return feed.type === 'switch' ? t('switch', { name }) : name;
  };
}
