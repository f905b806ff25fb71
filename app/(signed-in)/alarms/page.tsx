'use client';

import { useTranslations } from 'use-intl';
import { AlarmBrowser } from '@/components/alarms/alarm-browser';
import { PageHeader } from '@/components/ui/page-header';
import { SoundButton } from './sound-button';

export default function AlarmsPage() {
  const t = useTranslations('alarms');
  return (
    <>
      <PageHeader title={t('title')} actions={<SoundButton />} />
      <AlarmBrowser />
    </>
  );
}
