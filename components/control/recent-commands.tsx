import { History } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Device } from '@/lib/api/fleet';
import { useCommandPages } from '../queries/commands';
import { Card } from '../ui/card';
import { EmptyState } from '../ui/empty-state';
import { Placeholder } from '../ui/placeholder';
import { NextPage } from '../ui/show-more';
import { Time } from '../ui/time';
import { useCommandTitle } from './command-title';
import { OutcomeBadge } from './outcome';

export function RecentCommands({ device }: { device: Pick<Device, 'id' | 'timeZone'> }) {
  const t = useTranslations('control.recent');
  const titleOf = useCommandTitle();
  const query = useCommandPages(device.id);
  const commands = query.data?.pages.flatMap((page) => page.items);
  return (
    <Card flush={Boolean(commands)} title={t('title')}>
      {!commands && <Placeholder queries={[query]} />}
      {commands?.length === 0 && <EmptyState icon={History} title={t('none')} hint={t('noneHint')} />}
      <ul className="divide-y">
        {commands?.map((command) => (
          <li key={command.id} className="space-y-0.5 px-4 py-3 sm:px-5">
            <p className="flex items-center justify-between gap-2 font-medium">
              {titleOf(command.command, command.label)}
              <OutcomeBadge command={command} />
            </p>
            {command.status !== 'confirmed' && <p className="text-[0.8125rem]">{command.message}</p>}
            {command.results.length > 0 && (
              <p className="line-clamp-2 text-[0.8125rem]">{command.results.map(({ label }) => label).join(', ')}</p>
            )}
            <p className="text-[0.8125rem] text-muted">
              {command.requestedBy} · <Time at={command.requestedAt} timeZone={device.timeZone} />
            </p>
          </li>
        ))}
      </ul>
      <NextPage of={query} />
    </Card>
  );
}
