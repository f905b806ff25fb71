import { Download } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { addressOf } from '@/lib/api/client';
import type { Site } from '@/lib/api/fleet';
import { useMay } from '../queries/people';
import { DownloadLink } from '../ui/button';
import { Card } from '../ui/card';
import { SelectField } from '../ui/field';
import { Mailing } from './mailing';
import { recentMonths, useMonthName } from './months';

export function MonthlyReports({ site }: { site: Site }) {
  const t = useTranslations('reports');
  const nameOf = useMonthName();
  const mayMail = useMay('administer');
  const [months] = useState(() => recentMonths(site.timeZone));
  const [month, setMonth] = useState(months[1] ?? '');
  return (
    <Card title={t('title')}>
      <div className="space-y-4">
        <p className="text-muted">{t('hint')}</p>
        <div className="flex flex-wrap items-end gap-2">
          <div className="max-w-64 flex-1 basis-40">
            <SelectField
              name="month"
              label={t('month')}
              value={month}
              onChange={({ target }) => setMonth(target.value)}
            >
              {months.map((each, index) => (
                <option key={each} value={each}>
                  {index === 0 ? t('soFar', { month: nameOf(each) }) : nameOf(each)}
                </option>
              ))}
            </SelectField>
          </div>
          <DownloadLink href={addressOf(`/sites/${site.id}/reports/${month}`)}>
            <Download />
            {t('download')}
          </DownloadLink>
        </div>
        {mayMail && <Mailing siteId={site.id} month={month} />}
      </div>
    </Card>
  );
}
