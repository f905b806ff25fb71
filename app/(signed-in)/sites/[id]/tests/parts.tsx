import { CalendarClock, Check, CircleHelp, TriangleAlert, X } from 'lucide-react';
import { useFormatter, useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { useEntry } from '@/components/units/use-entry';
import type { Due, Findings, Nameplate, Subject, TestKind, TestRecord, Verdict } from '@/lib/api/test-log';
import { countsAs } from '@/lib/test-log/record';
import { TEST_NAMES, VERDICT_NAMES } from '@/lib/test-log/words';

export const VERDICT_LOOKS = {
  met: { tone: 'energised', icon: Check },
  notMet: { tone: 'trip', icon: X },
  cannotTell: { tone: 'warning', icon: CircleHelp },
} as const;

export const pathOfRecord = (siteId: string, recordId: string) => `/sites/${siteId}/tests/${recordId}`;
export const keyOf = ({ deviceId, source }: Subject) => `${deviceId}/${source}`;

/** Anything but an exercise or a run by hand that could be no test, and of which nobody has said a word. */
export const isTest = (record: TestRecord) =>
  record.kind !== 'run' ||
  record.cause === 'outage' ||
  record.cause === 'test' ||
  record.signOff !== null ||
  record.notes.length > 0 ||
  record.judgements.some(
    ({ test, conditions }) =>
      countsAs(record, test) !== 'no' ||
      conditions.some(({ key, verdict }) => key === 'ending' && verdict === 'notMet'),
  );

/** The test that a record was meant as, and any other that it may stand as. A monthly test is no failed annual one. */
export function judgementsInView({ kind, judgements }: Findings) {
  const meant = kind === 'loadBank' ? judgements[1] : judgements[0];
  return judgements.filter((each) => each === meant || each.verdict !== 'notMet');
}

/** Text that is no number goes on as it is, for the server to name the fault. */
export function numberOf(text: string): number | string | null {
  if (text.trim() === '') return null;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

export function VerdictBadge({ verdict, test }: { verdict: Verdict; test?: TestKind }) {
  const t = useTranslations('tests');
  const name = VERDICT_NAMES[verdict];
  return (
    <Badge {...VERDICT_LOOKS[verdict]}>{test ? t(`verdictOf.${test}`, { verdict: name.toLowerCase() }) : name}</Badge>
  );
}

export function DueBadge({ due: { status, certain } }: { due: Due }) {
  const t = useTranslations('tests.due');
  if (status === 'scheduled') return null;
  const look =
    status === 'overdue'
      ? ({ tone: 'trip', icon: TriangleAlert } as const)
      : ({ tone: 'warning', icon: CalendarClock } as const);
  return <Badge {...look}>{t(`${certain ? 'certain' : 'uncertain'}.${status}`)}</Badge>;
}

export function useTestWords() {
  const t = useTranslations('tests');
  const format = useFormatter();
  const exhaust = useEntry('°C');
  return {
    testName: ({ source }: Subject, test: TestKind) => (source === null ? t('monthlyOperation') : TEST_NAMES[test]),
    month: (month: string, style: 'long' | 'short') =>
      format.dateTime(new Date(`${month}-01`), {
        timeZone: 'UTC',
        month: style,
        year: style === 'long' ? 'numeric' : undefined,
      }),
    nameplate: ({ ratedKw, fuel, type, powerFactor, minExhaustCelsius }: Nameplate) =>
      [
        `${ratedKw} kW`,
        t(`nameplate.fuels.${fuel}`),
        t('nameplate.typeName', { type }),
        ...(powerFactor ? [t('nameplate.withPowerFactor', { powerFactor })] : []),
        ...(minExhaustCelsius
          ? [t('nameplate.withExhaust', { temperature: `${exhaust.shown(minExhaustCelsius)} ${exhaust.unit}` })]
          : []),
      ].join(' · '),
  };
}
