import { Pin } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SearchBox } from '@/components/ui/search-box';
import { ShowMore } from '@/components/ui/show-more';
import type { PlacedLink, Workers } from '@/lib/api/workers';
import { addressOf } from '@/lib/modbus/address';
import { matchesSearch } from '@/lib/search';
import { PinDialog } from './pin-dialog';

const PAGE = 50;

function LinkRow({ placed, onPin }: { placed: PlacedLink; onPin: () => void }) {
  const t = useTranslations('workers');
  const { link, siteNames, devices, pinnedTo, worker, obstacle } = placed;
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-60">
        <p className="font-medium break-all">{addressOf(link)}</p>
        <p className="text-muted">{[...siteNames, t('devices', { count: devices })].join(' · ')}</p>
      </div>
      {obstacle && <Badge tone="warning">{t(`obstacles.${obstacle}`)}</Badge>}
      {worker && <Badge>{t('polledBy', { name: worker })}</Badge>}
      {pinnedTo && (
        <Badge tone="accent" icon={Pin}>
          {t('pinnedTo', { name: pinnedTo })}
        </Badge>
      )}
      <Button aria-label={t('pinLink', { link: addressOf(link) })} onClick={onPin}>
        {t('pin')}
      </Button>
    </li>
  );
}

/** Those that nobody polls come first. */
export function Links({ links, workers }: Workers) {
  const t = useTranslations('workers');
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(PAGE);
  const [pinning, setPinning] = useState<PlacedLink | null>(null);
  const found = links
    .filter(({ link, siteNames, worker }) => matchesSearch(search, addressOf(link), ...siteNames, worker ?? ''))
    .sort((one, other) => Number(!one.obstacle) - Number(!other.obstacle));
  return (
    <Card flush title={t('links')} aside={<SearchBox label={t('search')} value={search} onChange={setSearch} />}>
      <ul className="divide-y">
        {found.slice(0, shown).map((placed) => (
          <LinkRow key={addressOf(placed.link)} placed={placed} onPin={() => setPinning(placed)} />
        ))}
      </ul>
      {found.length > shown && <ShowMore onClick={() => setShown(shown + PAGE)} />}
      {pinning && (
        <PinDialog placed={pinning} workerNames={workers.map(({ name }) => name)} onClose={() => setPinning(null)} />
      )}
    </Card>
  );
}
