import { DatabaseZap } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useConnectionStatus, useStorage } from '../live/hooks';
import { Time } from '../ui/time';

/** The alarm lists come from the database, so what is raised while that is away shows here. */
export function StorageBanner() {
  const t = useTranslations('storage.down');
  const { down, alarms, moreAlarms } = useStorage();
  const live = useConnectionStatus() === 'live';
  if (!down || !live) return null;
  return (
    <div role="alert" className="bg-shutdown px-4 py-2.5 text-on-accent">
      <div className="mx-auto flex max-w-4xl gap-2.5">
        <DatabaseZap aria-hidden className="mt-0.5 size-4 shrink-0" />
        <div className="min-w-0 flex-1 space-y-2">
          <p>
            <strong className="font-semibold">{t('title')}</strong> {t('hint')}
          </p>
          {alarms.length > 0 && (
            <ul
              tabIndex={0}
              aria-label={t('alarms')}
              className="max-h-[22vh] divide-y overflow-y-auto rounded-control bg-surface px-3 text-ink"
            >
              {alarms.map(({ id, severity, label, siteName, deviceName, raisedAt, timeZone, active }) => (
                <li key={id} className="py-1.5 wrap-anywhere">
                  <strong className="font-semibold">{t('alarm', { severity, label })}</strong>{' '}
                  <span className="text-muted">
                    {t(active ? 'raised' : 'returned', { siteName, deviceName })}{' '}
                    <Time at={raisedAt} timeZone={timeZone} />
                  </span>
                </li>
              ))}
              {moreAlarms > 0 && <li className="py-1.5 text-muted">{t('more', { count: moreAlarms })}</li>}
            </ul>
          )}
        </div>
      </div>
    </div>
  );
}
