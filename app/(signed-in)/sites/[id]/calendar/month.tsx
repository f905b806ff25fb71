import { clsx } from 'clsx';
import { useFormatter, useTranslations } from 'use-intl';
import { daysOf, plusDays, weekdayOf } from '@/lib/test-log/days';
import { Chip, type Item } from './items';

const WEEK = [0, 1, 2, 3, 4, 5, 6];

/** One list: a grid of weeks at a desk, and on a phone an agenda that leaves out the empty days. */
export function Month({ month, today, items }: { month: string; today: string; items: Item[] }) {
  const t = useTranslations('tests.calendar');
  const format = useFormatter();
  const weekday = (day: string) => format.dateTime(new Date(day), { timeZone: 'UTC', weekday: 'short' });
  const first = `${month}-01`;
  const days = daysOf(month);
  const lead = weekdayOf(first);
  const blanks = (count: number) =>
    WEEK.slice(0, count).map((index) => <li key={index} aria-hidden className="bg-page max-lg:hidden" />);
  return (
    <>
      <div aria-hidden className="grid grid-cols-7 border-b text-xs font-medium text-muted max-lg:hidden">
        {WEEK.map((index) => (
          <span key={index} className="px-3 py-2">
            {weekday(plusDays(first, index - lead))}
          </span>
        ))}
      </div>
      <ol className="grid gap-px bg-line lg:grid-cols-7">
        {blanks(lead)}
        {days.map((day) => {
          const own = items.filter((item) => item.day === day);
          return (
            <li
              key={day}
              aria-current={day === today ? 'date' : undefined}
              className={clsx(
                'flex min-w-0 gap-3 bg-surface px-4 py-3 lg:min-h-24 lg:flex-col lg:gap-1 lg:p-1.5',
                own.length === 0 && day !== today && 'max-lg:hidden',
              )}
            >
              <time
                dateTime={day}
                className="flex w-9 shrink-0 flex-col items-center text-xs text-muted lg:w-auto lg:items-start"
              >
                <span className="lg:hidden">{weekday(day)}</span>
                <span
                  className={clsx(
                    'grid size-6 place-items-center rounded-full text-sm font-medium',
                    day === today ? 'bg-accent text-on-accent' : 'text-ink',
                  )}
                >
                  {Number(day.slice(8))}
                </span>
              </time>
              <div className="min-w-0 flex-1 space-y-1">
                {own.map((item, index) => (
                  <Chip key={index} item={item} />
                ))}
                {own.length === 0 && <p className="py-2 text-muted lg:hidden">{t('nothingToday')}</p>}
              </div>
            </li>
          );
        })}
        {blanks((7 - ((lead + days.length) % 7)) % 7)}
      </ol>
      {!items.some(({ day }) => day.startsWith(month)) && !today.startsWith(month) && (
        <p className="p-4 text-muted lg:hidden">{t('empty')}</p>
      )}
    </>
  );
}
