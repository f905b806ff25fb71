'use client';

import { Download } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { DownloadLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { addressOf } from '@/lib/api/client';
import { Importer } from './importer';

function Downloads({ kind, path }: { kind: 'template' | 'export'; path: string }) {
  const t = useTranslations('importing');
  return (
    <Card title={t(`${kind}.title`)}>
      <p className="text-muted">{t(`${kind}.hint`)}</p>
      <div className="mt-3 flex flex-wrap gap-2">
        {(['xlsx', 'csv'] as const).map((format) => (
          <DownloadLink key={format} href={addressOf(path, { format })}>
            <Download />
            {t(`${kind}.download`, { format: t(`formats.${format}`) })}
          </DownloadLink>
        ))}
      </div>
    </Card>
  );
}

export default function ImportPage() {
  const t = useTranslations();
  const mayImport = useMay('manage');
  return (
    <>
      <PageHeader title={t('importing.title')} back={{ href: '/admin', label: t('admin.title') }} />
      <div className="grid items-start gap-5 xl:grid-cols-[minmax(0,1fr)_24rem]">
        <div className="min-w-0 space-y-5">
          {mayImport ? <Importer /> : <Notice tone="neutral" title={t('importing.manageOnly')} />}
        </div>
        <div className="space-y-5">
          {mayImport && <Downloads kind="template" path="/devices/import-template" />}
          <Downloads kind="export" path="/devices/export" />
        </div>
      </div>
    </>
  );
}
