'use client';

import { Ban, OctagonX } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { CommandDialog } from '@/components/control/lazy-dialogs';
import { ModeControl } from '@/components/control/mode-control';
import { RecentCommands } from '@/components/control/recent-commands';
import { useGate } from '@/components/control/use-gate';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import type { CommandOffer } from '@/lib/api/control';
import { MODES } from '@/lib/profiles/roles';
import { COMMAND_GROUPS } from '@/lib/profiles/types';
import { useShownDevice } from '../device-context';
import { CommandGroup } from './command-group';
import { LockoutCard } from './lockout-card';

const isMode = ({ name }: CommandOffer) => MODES.some((mode) => name === `mode.${mode}`);

export default function ControlPage() {
  const t = useTranslations('control');
  const { device } = useShownDevice();
  const gateOf = useGate(device);
  const [chosen, setChosen] = useState<CommandOffer | null>(null);
  const { commands } = device.control;
  const stop = commands.find(({ urgent }) => urgent);
  const stopBlocker = stop && gateOf(stop).blocker;
  const groups = COMMAND_GROUPS.map((group) => ({
    group,
    offers: commands.filter((offer) => offer.group === group && offer !== stop && !isMode(offer)),
  })).filter(({ offers }) => offers.length > 0);

  return (
    <div className="grid items-start gap-4 sm:gap-5 xl:grid-cols-[1fr_22rem] xl:grid-rows-[auto_1fr]">
      <div className="min-w-0 space-y-4 sm:space-y-5">
        {stop && (
          <Card title={t('emergency.title')}>
            <div className="flex flex-wrap items-center gap-4">
              <Button
                variant="danger"
                disabled={Boolean(stopBlocker)}
                aria-describedby="stop-note"
                onClick={() => setChosen(stop)}
                className="min-h-16! px-8! text-lg font-bold uppercase max-sm:w-full [&_svg]:size-7!"
              >
                <OctagonX />
                {stop.label}
              </Button>
              <div id="stop-note" className="min-w-0 flex-1 basis-60">
                {stopBlocker ? (
                  <Notice tone="warning" icon={Ban} title={stopBlocker} />
                ) : (
                  <p className="text-muted">{t('emergency.hint')}</p>
                )}
              </div>
            </div>
          </Card>
        )}
        <ModeControl device={device} />
      </div>
      {/* On a phone these come before the long list of commands. */}
      <div className="min-w-0 space-y-4 sm:space-y-5 xl:row-span-2">
        <LockoutCard device={device} />
        <RecentCommands device={device} />
      </div>
      <div className="min-w-0 space-y-4 sm:space-y-5">
        {groups.map(({ group, offers }) => (
          <CommandGroup key={group} title={t(`group.${group}`)} offers={offers} gateOf={gateOf} onChoose={setChosen} />
        ))}
      </div>
      {chosen && <CommandDialog device={device} offer={chosen} onClose={() => setChosen(null)} />}
    </div>
  );
}
