import { TZDate } from '@date-fns/tz';
import { useTranslations } from 'use-intl';
import { TextField } from './field';
import { useAddressParam } from './use-address-param';

/** The first or last millisecond of a date input's day. A year that is still being typed is none. */
function edgeOf(day: string, edge: 'first' | 'last', timeZone: string) {
  const [, year, month, date] = /^([12]\d{3})-(\d\d)-(\d\d)$/.exec(day) ?? [];
  if (!year) return undefined;
  const later = edge === 'last' ? 1 : 0;
  const midnight = new TZDate(Number(year), Number(month) - 1, Number(date) + later, timeZone);
  return new Date(midnight.getTime() - later).toISOString();
}

/** The first and last day of a list, kept in the address. `range` spans them in `timeZone`, as the API takes it. */
export function useDayFilter(timeZone: string) {
  const [from, setFrom] = useAddressParam('from');
  const [to, setTo] = useAddressParam('to');
  return {
    from,
    to,
    setFrom,
    setTo,
    range: { from: edgeOf(from, 'first', timeZone), to: edgeOf(to, 'last', timeZone) },
  };
}

export function DayFields({ days: { from, to, setFrom, setTo } }: { days: ReturnType<typeof useDayFilter> }) {
  const t = useTranslations('common');
  return (
    <>
      <TextField
        type="date"
        name="from"
        label={t('from')}
        value={from}
        onChange={({ target }) => setFrom(target.value)}
      />
      <TextField type="date" name="to" label={t('to')} value={to} onChange={({ target }) => setTo(target.value)} />
    </>
  );
}
