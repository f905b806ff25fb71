import { clsx } from 'clsx';
import { CircleDot, Lock, LockOpen } from 'lucide-react';
import { useId, useState } from 'react';
import { useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import { MODES } from '@/lib/profiles/roles';
import type { Live } from '../live/pushed';
import { Button } from '../ui/button';
import { Card } from '../ui/card';
import { CommandDialog } from './lazy-dialogs';
import { LockoutNotice } from './lockout-notice';
import { useGate } from './use-gate';

const placeOf = ({ name }: CommandOffer) => MODES.findIndex((mode) => name === `mode.${mode}`);

export function ModeControl({ device }: { device: Live<DeviceDetail> }) {
  const t = useTranslations();
  const reasonsId = useId();
  const gateOf = useGate(device);
  const [chosen, setChosen] = useState<CommandOffer | null>(null);
  const present = device.stale ? 'unknown' : device.mode;
  const choices = device.control.commands
    .filter((offer) => placeOf(offer) >= 0)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((offer) => ({
      offer,
      mode: MODES[placeOf(offer)],
      blocker: gateOf(offer).blocker,
    }));
  const reasons = [...new Set(choices.flatMap(({ blocker }) => blocker ?? []))];
  const Padlock = reasons.length > 0 || choices.length === 0 ? Lock : LockOpen;

  return (
    <Card title={t('control.title')}>
      <p className="text-xs text-muted">{t('control.present')}</p>
      <p
        className={clsx(
          'text-2xl font-semibold tracking-tight',
          present === 'unknown' ? 'text-muted' : present !== 'auto' && 'text-warning',
        )}
      >
        {t(`fleet.mode.${present}`)}
      </p>
      <p className="min-h-10 text-muted">{t(`control.meaning.${present}`)}</p>
      <LockoutNotice device={device} />
      <div className="mt-3 grid auto-cols-fr grid-flow-col gap-2">
        {choices.map(({ offer, mode, blocker }) => (
          <Button
            key={offer.name}
            disabled={Boolean(blocker)}
            aria-describedby={reasonsId}
            aria-current={mode === present}
            onClick={() => setChosen(offer)}
            className="px-1! lg:min-h-11 aria-[current=true]:border-accent aria-[current=true]:bg-accent-soft aria-[current=true]:text-accent"
          >
            {mode === present && <CircleDot />}
            {mode ? t(`fleet.mode.${mode}`) : offer.label}
          </Button>
        ))}
      </div>
      <div id={reasonsId} className="mt-3 flex min-h-15 gap-2.5 rounded-control bg-sunken px-3 py-2.5 text-[0.8125rem]">
        <Padlock aria-hidden className="mt-0.5 size-3.5 shrink-0 text-muted" />
        <div>
          {reasons.map((reason) => (
            <p key={reason}>{reason}</p>
          ))}
          {reasons.length === 0 && (
            <p className="text-muted">{t(choices.length > 0 ? 'control.open' : 'control.noModes')}</p>
          )}
        </div>
      </div>
      <p className="mt-3 text-xs text-muted">{t('control.isolation')}</p>
      {chosen && <CommandDialog device={device} offer={chosen} onClose={() => setChosen(null)} />}
    </Card>
  );
}
