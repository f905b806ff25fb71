import { ChevronDown } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { RecordedText } from '@/components/units/recorded-text';
import type { Findings } from '@/lib/api/test-log';
import { judgementsInView, useTestWords, VerdictBadge } from '../parts';

export function Judgements({ findings }: { findings: Findings }) {
  const t = useTranslations('tests.record');
  const words = useTestWords();
  const { judgements, subject } = findings;
  const inView = judgementsInView(findings).map(({ test }) => test);
  return judgements.map(({ test, verdict, conditions }) => (
    <Card flush key={test}>
      <details className="group" open={inView.includes(test)}>
        <summary className="flex min-h-13 cursor-pointer list-none items-center gap-3 px-4 -outline-offset-2 sm:px-5">
          <span className="text-[0.9375rem] font-semibold">{words.testName(subject, test)}</span>
          {inView.includes(test) ? <VerdictBadge verdict={verdict} /> : <Badge>{t('notThisTest')}</Badge>}
          <ChevronDown aria-hidden className="ml-auto size-4 text-muted group-open:rotate-180" />
        </summary>
        <ul className="divide-y border-t">
          {conditions.map((condition) => (
            <li key={condition.label} className="grid gap-x-3 gap-y-1 px-4 py-3 sm:grid-cols-[6.5rem_1fr] sm:px-5">
              <div>
                <VerdictBadge verdict={condition.verdict} />
              </div>
              <div>
                <p className="font-medium">
                  <RecordedText text={condition.label} />
                </p>
                <p className="text-muted">
                  <RecordedText text={condition.reason} />
                </p>
              </div>
            </li>
          ))}
        </ul>
      </details>
    </Card>
  ));
}
