import { History } from 'lucide-react';
import { useFormatter, useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { KeyReadings } from '@/components/fleet/key-readings';
import { OneLine } from '@/components/one-line/one-line';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { Alarm } from '@/lib/api/alarms';
import type { DeviceDetail } from '@/lib/api/fleet';
import { useWords } from '../words';
import { type frameAt, pointsAt, type Recording } from './moment';

interface Scene {
  device: DeviceDetail;
  recording: Recording;
  frame: ReturnType<typeof frameAt>;
}

function AsAt({ atMs, timeZone }: { atMs: number; timeZone: string }) {
  const t = useTranslations('replay');
  return (
    <Badge tone="accent" icon={History}>
      {t('asAt', { time: useWords(timeZone).zonedClock(atMs) })}
    </Badge>
  );
}

interface When {
  atMs: number;
  timeZone: string;
}

export function DiagramCard({ scene: { device, frame }, ...when }: When & { scene: Scene }) {
  const t = useTranslations();
  const aside = (
    <span className="flex gap-2">
      <Badge>{t('replay.mode', { mode: t(`fleet.mode.${frame?.plant.mode ?? 'unknown'}`) })}</Badge>
      <AsAt {...when} />
    </span>
  );
  return (
    <Card title={device.name} aside={aside}>
      {/* In a gap the device lends only its shape: `stale` hides all of its state. */}
      <OneLine past plant={frame?.plant ?? device} kind={device.kind} stale={!frame} />
    </Card>
  );
}

export function ReadingsCard({ scene: { device, recording, frame }, ...when }: When & { scene: Scene }) {
  const t = useTranslations('replay');
  const points = pointsAt(recording, device.points, frame?.values ?? []);
  return (
    <Card title={t('readings', { device: device.name })} aside={<AsAt {...when} />}>
      <KeyReadings state={{ sources: device.sources, points }} />
    </Card>
  );
}

export function AlarmsCard({ scenes, alarms, ...when }: When & { scenes: Scene[]; alarms: Alarm[] }) {
  const t = useTranslations();
  const format = useFormatter();
  const words = useWords(when.timeZone);
  const unseen = scenes.filter(({ frame }) => !frame).map(({ device }) => device);
  const known = alarms.filter(({ deviceId }) => !unseen.some(({ id }) => id === deviceId));
  return (
    <Card flush title={t('replay.alarms.title')} aside={<AsAt {...when} />}>
      <ul className="min-h-28 divide-y *:px-4 *:py-2.5 sm:*:px-5">
        {unseen.length > 0 && (
          <li className="text-muted">
            {t('replay.alarms.unknown', { devices: format.list(unseen.map(({ name }) => name)) })}
          </li>
        )}
        {unseen.length + known.length === 0 && <li className="text-muted">{t('replay.alarms.none')}</li>}
        {known.map(({ id, severity, label, deviceName, raisedAt, acknowledged }) => (
          <li key={id} className="flex items-center justify-between gap-3">
            <div className="min-w-0">
              <p className="font-medium">{label}</p>
              <p className="text-xs text-muted">
                {deviceName} ·{' '}
                {t(`replay.alarms.${acknowledged ? 'acknowledged' : 'since'}`, { time: words.zonedClock(raisedAt) })}
              </p>
            </div>
            <Badge {...LOOKS[severity]}>{t(`alarms.severity.${severity}`)}</Badge>
          </li>
        ))}
      </ul>
    </Card>
  );
}
