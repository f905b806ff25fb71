import { Info, TriangleAlert } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import { consequencesOf } from '@/lib/control/consequences';
import type { Live } from '../live/pushed';
import { Notice } from '../ui/notice';

const unknownState = ({ sources }: DeviceDetail) =>
  ({
    mode: 'unknown',
    engine: 'unknown',
    sources: sources.map((source) => ({ ...source, live: null, onLoad: null })),
  }) as const;

export function Consequences({ device, offer }: { device: Live<DeviceDetail>; offer: CommandOffer }) {
  const t = useTranslations('control');
  const consequences = consequencesOf(offer, device.stale ? unknownState(device) : device);
  const hazardous = offer.hazards.length > 0;
  const tone = consequences.some(({ gravity }) => gravity === 'danger')
    ? 'shutdown'
    : hazardous
      ? 'warning'
      : 'neutral';
  return (
    <Notice tone={tone} icon={hazardous ? TriangleAlert : Info} title={t('hazards')}>
      <p>{offer.effect}</p>
      {consequences.map(({ name, gravity, source = '' }) => (
        <p key={name} className={gravity === 'danger' ? 'font-semibold' : undefined}>
          {t(`consequence.${name}`, { source })}
        </p>
      ))}
      {offer.inferred && <p className="text-[0.8125rem]">{t('inferred', { note: offer.inferred })}</p>}
    </Notice>
  );
}
