import { Check, CircleHelp, type LucideIcon, Minus, OctagonAlert, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'use-intl';
import type { Finding, Readiness } from '@/lib/api/readiness';
import type { CheckStatus } from '@/lib/readiness/kinds';
import { Badge } from '../ui/badge';
import type { Tone } from '../ui/tone';

const LOOKS: Record<CheckStatus, { tone: Tone; icon: LucideIcon }> = {
  ok: { tone: 'neutral', icon: Check },
  atRisk: { tone: 'warning', icon: TriangleAlert },
  notReady: { tone: 'shutdown', icon: OctagonAlert },
  cannotTell: { tone: 'neutral', icon: CircleHelp },
  notReported: { tone: 'neutral', icon: Minus },
};

export function CheckBadge({ status, stale }: { status: CheckStatus; stale: boolean }) {
  const t = useTranslations('readiness.checkStatus');
  return (
    <Badge {...LOOKS[status]} {...(stale && { tone: 'neutral' })}>
      {t(status)}
    </Badge>
  );
}

export function FindingText({ finding: { deviceId, deviceName, message } }: { finding: Finding }) {
  return (
    <p className="min-w-0 leading-6 wrap-anywhere">
      {deviceId && (
        <Link href={`/devices/${deviceId}`} prefetch={false} className="font-medium text-ink hover:underline">
          {deviceName}
          {': '}
        </Link>
      )}
      {message}
    </p>
  );
}

export function CheckList({ checks, stale }: { checks: Readiness['checks']; stale: boolean }) {
  const t = useTranslations('readiness');
  return (
    <ul className="divide-y border-t">
      {checks.map(({ check, status, findings }) => (
        <li key={check} className="grid grid-cols-[1fr_auto] gap-x-4 px-4 py-2.5 sm:px-5 md:grid-cols-[12rem_8rem_1fr]">
          <span className="leading-6 font-medium">{t(`checks.${check}`)}</span>
          <span>
            <CheckBadge status={status} stale={stale} />
          </span>
          <div className="text-muted max-md:col-span-2">
            {findings.length === 0 && <p className="leading-6">{t('notReported')}</p>}
            {findings.map((finding, index) => (
              <FindingText key={index} finding={finding} />
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
