import { CircleCheck } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { KeyReadings } from '@/components/fleet/key-readings';
import { Notice } from '@/components/ui/notice';
import type { ConnectionTest } from '@/lib/api/fleet';

export function TestResult({ result: { state, identity, problem } }: { result: ConnectionTest }) {
  const t = useTranslations();
  if (!state)
    return (
      <Notice role="alert" tone="shutdown" title={t('admin.test.failed')}>
        {problem?.message}
      </Notice>
    );
  const facts = [
    identity?.productName,
    identity?.serialNumber && t('admin.test.serial', { serial: identity.serialNumber }),
    identity?.firmware && t('admin.test.firmware', { firmware: identity.firmware }),
    t('admin.test.mode', { mode: t(`fleet.mode.${state.mode}`) }),
  ];
  return (
    <>
      <Notice role="status" tone="energised" icon={CircleCheck} title={t('admin.test.passed')}>
        {facts.filter(Boolean).join(' · ')}
      </Notice>
      <KeyReadings state={state} />
    </>
  );
}
