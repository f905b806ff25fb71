import { Activity, Bell, ChartLine, Gauge, List, Power, SlidersHorizontal } from 'lucide-react';
import Link from 'next/link';
import { useSelectedLayoutSegment } from 'next/navigation';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import type { DeviceDetail } from '@/lib/api/fleet';

/** A tab is a folder beside this file, and a line here. */
const TABS = [
  { name: 'overview', icon: Gauge },
  { name: 'alarms', icon: Bell },
  { name: 'trends', icon: ChartLine },
  { name: 'control', icon: Power },
  { name: 'settings', icon: SlidersHorizontal },
  { name: 'diagnostics', icon: Activity },
  { name: 'points', icon: List },
] as const;
const UNDER_ALARMS = ['alarms', 'rules'] as const;

/** All tabs fit across a phone, so that none hides beyond its edge. */
export function DeviceTabs({ device: { id, control, points } }: { device: DeviceDetail }) {
  const t = useTranslations('device.tabs');
  const mayOperate = useMay('operate');
  const segment = useSelectedLayoutSegment() ?? 'overview';
  const present = segment === 'rules' ? 'alarms' : segment;
  const isOfUse: Partial<Record<string, boolean>> = {
    control: mayOperate && control.commands.length > 0,
    settings: points.some(({ isSetting }) => isSetting),
  };
  const link = (name: string) => ({ href: `/devices/${id}${name === 'overview' ? '' : `/${name}`}`, prefetch: false });
  return (
    <>
      <nav
        aria-label={t('label')}
        className="flex overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] max-sm:-mx-4 max-sm:px-1 md:gap-6"
      >
        {TABS.filter(({ name }) => name === present || (isOfUse[name] ?? true)).map(({ name, icon: Icon }) => (
          <Link
            key={name}
            {...link(name)}
            aria-current={name === segment ? 'page' : name === present || undefined}
            className="flex min-h-11 min-w-11 shrink-0 items-center justify-center border-b-2 border-transparent px-0.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink max-md:min-h-13 max-md:grow max-md:flex-col max-md:gap-0.5 max-md:text-[0.6875rem]"
          >
            <Icon aria-hidden className="size-4.5 md:hidden" />
            {t(name)}
          </Link>
        ))}
      </nav>
      {present === 'alarms' && (
        <nav aria-label={t('alarmViews')} className="flex gap-1">
          {UNDER_ALARMS.map((name) => (
            <Link
              key={name}
              {...link(name)}
              aria-current={name === segment ? 'page' : undefined}
              className="flex min-h-11 items-center rounded-control px-4 font-medium text-muted hover:text-ink aria-[current]:bg-accent-soft aria-[current]:font-semibold aria-[current]:text-accent lg:min-h-9"
            >
              {t(name === 'alarms' ? 'alarmList' : name)}
            </Link>
          ))}
        </nav>
      )}
    </>
  );
}
