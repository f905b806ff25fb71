import { ArrowLeftRight, ChevronRight, Cog, Hand, type LucideIcon, Split, Unplug, ZapOff } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import type { DeviceSummary } from '@/lib/api/fleet';
import { type DeviceKind, SEVERITIES } from '@/lib/profiles/roles';
import type { Live } from '../live/pushed';
import { Badge } from '../ui/badge';
import { LOOKS, SimulatedBadge } from './badges';

const KIND_ICONS: Record<DeviceKind, LucideIcon> = { switch: ArrowLeftRight, generator: Cog, amf: Split };

type DeviceProps = { device: Live<DeviceSummary> };

function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="min-w-0">
      <dt className="text-xs text-muted">{label}</dt>
      <dd className="flex min-h-6 items-center font-medium">{children}</dd>
    </div>
  );
}

function Unknown() {
  const t = useTranslations('fleet');
  return <span className="font-normal text-muted">{t('unknown')}</span>;
}

function Power({ device: { stale, kind, engine, load, sources } }: DeviceProps) {
  const t = useTranslations('fleet');
  if (stale) return <Unknown />;
  if (kind === 'generator') return engine === 'unknown' ? <Unknown /> : t(`engine.${engine}`);
  if (load.live === false)
    return (
      <Badge tone="shutdown" icon={ZapOff}>
        {t('noPower')}
      </Badge>
    );
  const feeding = sources.filter((source) => source.onLoad && source.live);
  if (feeding.length === 0) return <Unknown />;
  const names = feeding.map((source) => source.label).join(' + ');
  // Where there are only generators, running on one is normal.
  const onStandby = sources.some(({ kind }) => kind === 'utility') && feeding.some(({ kind }) => kind === 'generator');
  return onStandby ? <Badge {...LOOKS.onGenerator}>{names}</Badge> : names;
}

function Mode({ device: { stale, mode } }: DeviceProps) {
  const t = useTranslations('fleet.mode');
  if (stale || mode === 'unknown') return <Unknown />;
  return mode === 'auto' ? (
    t(mode)
  ) : (
    <Badge tone="warning" icon={Hand}>
      {t(mode)}
    </Badge>
  );
}

function Status({ device: { stale, status } }: DeviceProps) {
  const t = useTranslations('fleet.status');
  if (stale) return <Unknown />;
  return status === 'offline' ? (
    <Badge tone="trip" icon={Unplug}>
      {t(status)}
    </Badge>
  ) : (
    t(status)
  );
}

function Alarms({ alarms, known }: { alarms: Alarm[]; known: boolean }) {
  const t = useTranslations('fleet');
  const active = alarms.filter((alarm) => alarm.active);
  const worst = SEVERITIES.find((severity) => active.some((alarm) => alarm.severity === severity));
  if (worst) return <Badge {...LOOKS[worst]}>{t('activeAlarms', { count: active.length })}</Badge>;
  if (alarms.length > 0) return t('clearedAlarms', { count: alarms.length });
  return known ? <span className="font-normal text-muted">{t('noAlarms')}</span> : <Unknown />;
}

export function DeviceRow({ device, openAlarms }: DeviceProps & { openAlarms: readonly Alarm[] }) {
  const t = useTranslations('fleet');
  const Icon = KIND_ICONS[device.kind];
  return (
    <div className="@container relative hover:bg-page/60">
      <div className="grid items-center gap-x-4 gap-y-2.5 px-4 py-3 sm:px-5 @3xl:grid-cols-[2fr_3fr]">
        <div className="flex min-w-0 items-center gap-3 pr-6">
          <span className="grid size-9 shrink-0 place-items-center rounded-control bg-sunken text-muted">
            <Icon aria-hidden className="size-4.5" />
          </span>
          <div className="min-w-0">
            <Link
              href={`/devices/${device.id}`}
              prefetch={false}
              className="font-semibold after:absolute after:inset-0"
            >
              {device.name}
            </Link>
            <p className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
              {device.modelName}
              <SimulatedBadge of={device} />
            </p>
          </div>
        </div>
        <dl className="grid grid-cols-2 gap-x-2 gap-y-1.5 pl-12 @md:grid-cols-4 @md:pl-0 @3xl:pr-6">
          <Fact label={t(device.kind === 'generator' ? 'fact.engine' : 'fact.power')}>
            <Power device={device} />
          </Fact>
          <Fact label={t('fact.mode')}>
            <Mode device={device} />
          </Fact>
          <Fact label={t('fact.status')}>
            <Status device={device} />
          </Fact>
          <Fact label={t('fact.alarms')}>
            <Alarms
              alarms={openAlarms.filter((alarm) => alarm.deviceId === device.id)}
              known={!device.stale && device.status === 'online'}
            />
          </Fact>
        </dl>
        <ChevronRight aria-hidden className="pointer-events-none absolute top-6 right-4 size-4 text-muted" />
      </div>
    </div>
  );
}
