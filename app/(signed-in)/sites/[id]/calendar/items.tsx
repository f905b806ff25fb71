import { clsx } from 'clsx';
import { Ban, CalendarClock, CalendarPlus, type LucideIcon, Repeat, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'use-intl';
import { type Tone, TONES } from '@/components/ui/tone';
import type { Exercise, Standing, TestRecord } from '@/lib/api/test-log';
import { dayOf } from '@/lib/test-log/days';
import { inForce, RANKS } from '@/lib/test-log/record';
import { VERDICT_NAMES } from '@/lib/test-log/words';
import { useShownSite } from '../site-context';
import { isTest, pathOfRecord, useTestWords, VERDICT_LOOKS } from '../tests/parts';

export interface Item {
  day: string;
  title: string;
  detail: string;
  href: string;
  tone: Tone;
  icon: LucideIcon;
  isUncertain?: boolean;
}

/** What was done, what is due, and what the controllers will do by themselves. */
export function useItems(records: TestRecord[], subjects: Standing[], exercises: Exercise[], today: string): Item[] {
  const t = useTranslations('tests');
  const words = useTestWords();
  const { site } = useShownSite();

  const done = records.toReversed().map((record): Item => {
    const item = {
      day: dayOf(record.startedAt, site.timeZone),
      detail: record.subject.name,
      href: pathOfRecord(site.id, record.id),
    };
    const cause = t(`causes.${record.cause}`);
    const [best] = inForce(record).judgements.toSorted((a, b) => RANKS[b.verdict] - RANKS[a.verdict]);
    if (record.voided) return { ...item, title: t('withdrawn'), tone: 'neutral', icon: Ban };
    if (!best || !isTest(record)) return { ...item, title: cause, tone: 'neutral', icon: Repeat };
    const verdict = VERDICT_NAMES[best.verdict].toLowerCase();
    return {
      ...item,
      ...VERDICT_LOOKS[best.verdict],
      title: t(`verdictOf.${best.test}`, { verdict }),
      detail: `${item.detail} · ${cause}`,
    };
  });

  const due = subjects.flatMap((subject) =>
    subject.due.flatMap(({ test, status, opensOn, dueOn, certain }): Item[] => {
      const item = { detail: subject.name, href: `/sites/${site.id}/tests`, isUncertain: !certain };
      const name = words.testName(subject, test);
      const isOverdue = status === 'overdue';
      const title = t(`calendar.${certain ? 'certain' : 'uncertain'}.${isOverdue ? 'overdue' : 'due'}`, { name });
      const last: Item = isOverdue
        ? { ...item, title, day: dueOn, tone: 'trip', icon: TriangleAlert }
        : { ...item, title, day: dueOn, tone: 'accent', icon: CalendarClock };
      // What was missed in an earlier month must not drop out of sight.
      if (isOverdue) return [last, { ...last, day: today }];
      if (!opensOn || opensOn < today) return [last];
      return [
        last,
        { ...item, title: t('calendar.opens', { name }), day: opensOn, tone: 'neutral', icon: CalendarPlus },
      ];
    }),
  );

  const planned = exercises.flatMap(({ days, deviceId, deviceName, time, certainty }) =>
    days.map((day): Item => ({
      day,
      title: t(`calendar.exercise.${certainty}`, { time }),
      detail: deviceName,
      href: `/devices/${deviceId}/settings`,
      tone: 'neutral',
      icon: Repeat,
      isUncertain: certainty !== 'scheduled',
    })),
  );
  return [...due, ...done, ...planned];
}

export const Chip = ({ item: { href, tone, icon: Icon, title, detail, isUncertain } }: { item: Item }) => (
  <Link
    prefetch={false}
    href={href}
    className={clsx(
      'flex gap-1.5 rounded-md border px-2 py-1.5 hover:border-current lg:px-1.5 lg:py-1 lg:text-xs',
      TONES[tone],
      isUncertain ? 'border-dashed border-current' : 'border-transparent',
    )}
  >
    <Icon aria-hidden className="mt-0.5 size-3.5 shrink-0 lg:mt-px" />
    <span className="min-w-0 wrap-anywhere">
      <span className="block font-medium">{title}</span>
      {detail}
    </span>
  </Link>
);
