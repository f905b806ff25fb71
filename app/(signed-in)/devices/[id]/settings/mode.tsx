import { ShieldOff } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { CommandDialog } from '@/components/control/lazy-dialogs';
import { useGate } from '@/components/control/use-gate';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { KnownMode } from '@/lib/profiles/roles';
import { useShownDevice } from '../device-context';

/** The mode that the page may rely on. */
export function usePresentMode() {
  const { device } = useShownDevice();
  return device.stale ? 'unknown' : device.mode;
}

/** Opens the usual dialog: no mode is ever changed without it. */
export function ModeButton({ mode, isNext, onOpen }: { mode: KnownMode; isNext?: boolean; onOpen: () => void }) {
  const t = useTranslations();
  const { device } = useShownDevice();
  const gateOf = useGate(device);
  const offer = device.control.commands.find(({ name }) => name === `mode.${mode}`);
  const name = t(`fleet.mode.${mode}`);
  if (!offer) return <p className="text-muted">{t('settings.mode.atPanel', { mode: name })}</p>;
  const { blocker } = gateOf(offer);
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <Button variant={isNext ? 'primary' : 'secondary'} disabled={blocker !== null} onClick={onOpen}>
        {t('settings.mode.switch', { mode: name })}
      </Button>
      {blocker && <p className="text-[0.8125rem]">{blocker}</p>}
    </div>
  );
}

/** The dialog belongs to the page, since the button that opened it goes once the mode has changed. */
export function useModeDialog() {
  const { device } = useShownDevice();
  const [mode, open] = useState<KnownMode | null>(null);
  const offer = device.control.commands.find(({ name }) => name === `mode.${mode}`);
  return { open, dialog: offer && <CommandDialog device={device} offer={offer} onClose={() => open(null)} /> };
}

/** Rests on the controller's own mode alone, so that no reload or failure can hide it. */
export function OutOfAutoNotice({ onReturn }: { onReturn?: () => void }) {
  const t = useTranslations();
  const mode = usePresentMode();
  if (mode === 'auto') return null;
  const isKnown = mode !== 'unknown';
  return (
    <Notice
      role="status"
      tone="warning"
      icon={ShieldOff}
      title={isKnown ? t('settings.mode.notAuto', { mode: t(`fleet.mode.${mode}`) }) : t('settings.mode.unknown')}
    >
      <p>{t(isKnown ? 'settings.mode.notAutoHint' : 'settings.mode.unknownHint')}</p>
      {isKnown && onReturn && <ModeButton mode="auto" onOpen={onReturn} />}
    </Notice>
  );
}
