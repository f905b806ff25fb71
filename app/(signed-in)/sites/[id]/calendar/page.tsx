'use client';

import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { Exercise, TestStatus } from '@/lib/api/test-log';
import { MONTH_PATTERN, monthOf, shiftMonth } from '@/lib/test-log/days';
import { useShownSite } from '../site-context';
import { useTestWords } from '../tests/parts';
import { useCalendarMonth, useTestStatus } from '../tests/queries';
import { useItems } from './items';
import { Month } from './month';

function Schedules({ exercises }: { exercises: Exercise[] }) {
  const t = useTranslations('tests.schedules');
  return (
    <Card title={t('title')}>
      <div className="space-y-3">
        {exercises.map(({ deviceId, deviceName, weekday, time, minutes, withLoad, everyWeeks, certainty }) => (
          <div key={deviceId}>
            <p className="font-medium">{deviceName}</p>
            <p>
              {t('when', { everyWeeks, weekday, time, minutes })} {t(withLoad ? 'withLoad' : 'withoutLoad')}
            </p>
            {certainty !== 'scheduled' && <p className="text-muted">{t(certainty)}</p>}
          </div>
        ))}
        <p className="text-muted">{t(exercises.length > 0 ? 'source' : 'none')}</p>
      </div>
    </Card>
  );
}

function Calendar({ status: { today, subjects } }: { status: TestStatus }) {
  const t = useTranslations('tests.calendar');
  const words = useTestWords();
  const { site } = useShownSite();
  const [asked, setMonth] = useAddressParam('month');
  const month = MONTH_PATTERN.test(asked) ? asked : monthOf(today);
  const query = useCalendarMonth(site, month);
  const items = useItems(query.data?.records ?? [], subjects, query.data?.exercises ?? [], today);
  return (
    <>
      <Card
        flush
        title={words.month(month, 'long')}
        aside={
          <div className="flex gap-1.5">
            <Button square aria-label={t('previous')} onClick={() => setMonth(shiftMonth(month, -1))}>
              <ChevronLeft />
            </Button>
            <Button onClick={() => setMonth('')}>{t('today')}</Button>
            <Button square aria-label={t('next')} onClick={() => setMonth(shiftMonth(month, 1))}>
              <ChevronRight />
            </Button>
          </div>
        }
      >
        {query.data ? <Month {...{ month, today, items }} /> : <Placeholder queries={[query]} className="h-128" />}
      </Card>
      {query.data && <Schedules exercises={query.data.exercises} />}
    </>
  );
}

export default function CalendarPage() {
  const status = useTestStatus(useShownSite().site.id);
  return status.data ? <Calendar status={status.data} /> : <Placeholder queries={[status]} className="h-96" />;
}
