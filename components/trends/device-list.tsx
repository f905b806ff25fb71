import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useDevices } from '@/components/queries/fleet';
import { Placeholder } from '@/components/ui/placeholder';
import { byName } from '@/lib/overview/findings';
import { matchesSearch } from '@/lib/search';

const MOST_LISTED = 50;

export function DeviceList({ search, onPick }: { search: string; onPick: (deviceId: string) => void }) {
  const t = useTranslations('trends.picker');
  const devices = useDevices();
  if (!devices.data) return <Placeholder queries={[devices]} />;
  const found = devices.data
    .filter(({ name, siteName, modelName }) => matchesSearch(search, name, siteName, modelName))
    .sort((a, b) => a.siteName.localeCompare(b.siteName) || byName(a, b));
  return (
    <div className="divide-y">
      {found.slice(0, MOST_LISTED).map(({ id, name, siteName, modelName }) => (
        <button
          key={id}
          type="button"
          onClick={() => onPick(id)}
          className="flex w-full items-center gap-3 px-3 py-2 text-left -outline-offset-2 hover:bg-sunken"
        >
          <span className="min-w-0 grow">
            <span className="block font-medium">{name}</span>
            <span className="block text-xs text-muted">
              {siteName} · {modelName}
            </span>
          </span>
          <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
        </button>
      ))}
      {(found.length === 0 || found.length > MOST_LISTED) && (
        <p className="p-4 text-center text-muted">
          {t('moreDevices', { count: Math.max(found.length - MOST_LISTED, 0) })}
        </p>
      )}
    </div>
  );
}
