import { useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import type { Storage } from '@/lib/api/storage';
import { useStorageWords } from './words';

const FIGURE = 'py-3 pl-4 text-right align-top whitespace-nowrap tabular-nums';

export function Usage({ storage: { levels, incidents, total } }: { storage: Storage }) {
  const t = useTranslations('storage');
  const { size, day } = useStorageWords();
  const otherBytes = Math.max(0, total.bytes - [...levels, incidents].reduce((sum, { bytes }) => sum + bytes, 0));
  const rows = [
    ...levels.map(({ level, oldestAt, ...usage }) => ({
      ...usage,
      name: t(`levels.${level}`),
      note: oldestAt ? t('since', { day: day(oldestAt) }) : t('nothingYet'),
    })),
    { ...incidents, name: t('incidents'), note: t('keptForGood') },
    { bytes: otherBytes, forecastBytes: total.forecastBytes && otherBytes, name: t('other'), note: t('keptForGood') },
    { ...total, name: t('total'), note: null },
  ];
  return (
    <Card title={t('usage')}>
      <table className="-mt-2 w-full">
        <thead className="text-[0.8125rem] text-muted">
          <tr className="*:font-medium">
            <th className="py-3 text-left">{t('what')}</th>
            <th className={FIGURE}>{t('now')}</th>
            <th className={FIGURE}>{t('inAYear')}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, note, bytes, forecastBytes }) => (
            <tr key={name} className="border-t last:*:font-semibold">
              <th scope="row" className="py-3 text-left font-medium">
                {name}
                <span className="block text-[0.8125rem] font-normal text-muted">{note}</span>
              </th>
              <td className={FIGURE}>{size(bytes)}</td>
              <td className={FIGURE}>{forecastBytes === null ? '–' : size(forecastBytes)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="text-[0.8125rem] text-muted">{t(total.forecastBytes === null ? 'noForecast' : 'forecastHint')}</p>
    </Card>
  );
}
