import Link from 'next/link';
import { useFormatter, useNow, useTranslations } from 'use-intl';
import { KeyReadings } from '@/components/fleet/key-readings';
import { Card } from '@/components/ui/card';
import { Time } from '@/components/ui/time';
import type { Plant } from '@/lib/api/state';
import { useShownDevice } from './device-context';
import { useRules } from './rules/queries';

function Age({ at }: { at: string }) {
  const now = useNow({ updateInterval: 1000 });
  // The browser's clock may be behind the server's.
  return useFormatter().relativeTime(Math.min(Date.parse(at), now.getTime() - 1000), now);
}

const unknown = ({ sources }: Plant) => ({
  sources: sources.map((source) => ({ ...source, live: null, onLoad: null })),
  engine: 'unknown' as const,
  step: null,
});

export function ReadingsCard() {
  const t = useTranslations('device');
  const { device } = useShownDevice();
  const rules = useRules(device).data ?? [];
  const { lastSeenAt, timeZone } = device;
  const isLive = !device.stale && device.status === 'online';
  const age = (
    <p className="text-xs text-muted max-sm:basis-full">
      {lastSeenAt
        ? t.rich(isLive ? 'readAt' : 'lastRead', {
            time: () => <Time at={lastSeenAt} timeZone={timeZone} />,
            age: () => <Age at={lastSeenAt} />,
          })
        : t('neverRead')}
    </p>
  );
  return (
    <Card title={t('keyReadings')} aside={age}>
      <KeyReadings state={device} present={{ plant: isLive ? device : unknown(device), rules }} />
      <p className="mt-3 text-xs text-muted">
        {t.rich('band.about', {
          rules: (text) => (
            <Link href={`/devices/${device.id}/rules`} prefetch={false} className="text-accent underline">
              {text}
            </Link>
          ),
        })}
      </p>
    </Card>
  );
}
