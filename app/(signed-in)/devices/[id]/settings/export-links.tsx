import { Download } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { DownloadLink } from '@/components/ui/button';
import { addressOf } from '@/lib/api/client';

/** `path` is that of a device's settings or of a snapshot. */
export function ExportLinks({ path, variant }: { path: string; variant?: 'quiet' }) {
  const t = useTranslations('settings');
  return ['json', 'csv'].map((format) => (
    <DownloadLink
      key={format}
      variant={variant}
      href={addressOf(`${path}/export`, { format })}
      aria-label={t('export', { format: format.toUpperCase() })}
    >
      <Download />
      {format.toUpperCase()}
    </DownloadLink>
  ));
}
