import { Bell, Building2, ChartLine, CircleUser, Settings2 } from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useTranslations } from 'use-intl';
import { useAlarmTotal } from '../queries/overview';
import { useMay } from '../queries/people';

const LARGEST_BADGE = 99;

const PLACES = [
  { name: 'sites', href: '/', icon: Building2, covers: /^\/($|sites|devices)/ },
  { name: 'alarms', href: '/alarms', icon: Bell, covers: /^\/alarms/ },
  { name: 'trends', href: '/trends', icon: ChartLine, covers: /^\/trends/ },
  { name: 'admin', href: '/admin', icon: Settings2, covers: /^\/admin/ },
  { name: 'account', href: '/account', icon: CircleUser, covers: /^\/account/ },
] as const;

/** In the sidebar at a desk, and along the bottom on a phone. */
export function Navigation() {
  const t = useTranslations('common.nav');
  const pathname = usePathname();
  const mayAdminister = useMay('administer');
  const count = useAlarmTotal().data?.awaitingAcknowledgement ?? 0;
  return (
    <nav
      aria-label={t('label')}
      className="flex bg-surface max-lg:fixed max-lg:inset-x-0 max-lg:bottom-0 max-lg:z-30 max-lg:border-t max-lg:pr-[env(safe-area-inset-right)] max-lg:pb-[env(safe-area-inset-bottom)] max-lg:pl-[env(safe-area-inset-left)] lg:flex-1 lg:flex-col lg:gap-0.5"
    >
      {PLACES.filter(({ name }) => name !== 'admin' || mayAdminister).map(({ name, href, icon: Icon, covers }) => (
        <Link
          key={name}
          href={href}
          prefetch={false}
          aria-current={covers.test(pathname) ? 'page' : undefined}
          className="relative flex items-center font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:text-accent max-lg:h-15 max-lg:flex-1 max-lg:flex-col max-lg:justify-center max-lg:gap-1 max-lg:text-xs max-lg:aria-[current]:shadow-[inset_0_2px_currentColor] lg:h-9.5 lg:gap-3 lg:rounded-control lg:px-3 lg:hover:bg-sunken lg:aria-[current]:bg-accent-soft"
        >
          <Icon aria-hidden className="size-5 lg:size-4.5" />
          {t(name)}
          {name === 'alarms' && count > 0 && (
            <span
              role="img"
              aria-label={t('unacknowledged', { count })}
              className="grid h-5 min-w-5 place-items-center rounded-full bg-shutdown px-1.5 text-xs font-semibold text-on-accent tabular-nums max-lg:absolute max-lg:top-1 max-lg:left-1/2 max-lg:ml-1 lg:ml-auto"
            >
              {count > LARGEST_BADGE ? `${LARGEST_BADGE}+` : count}
            </span>
          )}
        </Link>
      ))}
    </nav>
  );
}
