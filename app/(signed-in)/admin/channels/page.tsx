'use client';

import { BellOff } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useChannels } from '@/components/queries/channels';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import type { Channel } from '@/lib/api/channels';
import { byName } from '@/lib/overview/findings';
import { AdminHeader } from '../admin-header';
import { AllSitesOnly } from '../all-sites-only';
import { ChannelDialog } from './channel-dialog';
import { ChannelRow } from './channel-row';
import { DeliveryLog } from './delivery-log';
import { HeartbeatCard } from './heartbeat-card';

const inOrderOfTelling = (a: Channel, b: Channel) =>
  (a.escalateAfterMinutes ?? 0) - (b.escalateAfterMinutes ?? 0) || byName(a, b);

function Channels() {
  const t = useTranslations('channels');
  const query = useChannels();
  const channels = query.data?.toSorted(inOrderOfTelling);
  const [adding, setAdding] = useState(false);
  return (
    <>
      <AdminHeader addLabel={t('add')} onAdd={() => setAdding(true)} />
      {channels ? (
        <Card flush>
          {channels.length === 0 && <EmptyState icon={BellOff} title={t('empty')} hint={t('emptyHint')} />}
          <ul className="divide-y">
            {channels.map((channel) => (
              <ChannelRow key={channel.id} channel={channel} />
            ))}
          </ul>
        </Card>
      ) : (
        <Placeholder queries={[query]} />
      )}
      <HeartbeatCard />
      {channels && channels.length > 0 && <DeliveryLog channels={channels} />}
      {adding && <ChannelDialog onClose={() => setAdding(false)} />}
    </>
  );
}

export default function ChannelsPage() {
  const t = useTranslations('channels.forbidden');
  return (
    <AllSitesOnly title={t('title')} hint={t('hint')}>
      <Channels />
    </AllSitesOnly>
  );
}
