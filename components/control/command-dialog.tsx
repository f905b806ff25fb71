import { TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Live } from '../live/pushed';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { CheckList } from './check-list';
import { useCommandTitle } from './command-title';
import { CommandProgress } from './command-progress';
import { useCommandRun } from './use-command-run';
import { useGate } from './use-gate';

interface CommandDialogProps {
  device: Live<DeviceDetail>;
  offer: CommandOffer;
  onClose: () => void;
}

export function CommandDialog({ device, offer, onClose }: CommandDialogProps) {
  const t = useTranslations();
  const titleOf = useCommandTitle();
  const [typed, setTyped] = useState('');
  const run = useCommandRun(device.id);
  const gate = useGate(device)(offer);
  const hazardous = offer.hazards.length > 0;
  const ready = !gate.blocker && !run.sending && (!hazardous || typed.trim() === device.name);

  return (
    <Dialog
      title={titleOf(offer.name, offer.label)}
      description={`${device.siteName} · ${device.name}`}
      onClose={onClose}
    >
      {run.command || run.inDoubt ? (
        <div className="space-y-4">
          <CommandProgress run={run} />
          <div className="flex justify-end max-sm:*:flex-1">
            <Button autoFocus onClick={onClose}>
              {t('common.close')}
            </Button>
          </div>
        </div>
      ) : (
        <Form
          fields={hazardous ? ['confirm'] : []}
          error={run.error}
          onSubmit={() => ready && run.send({ command: offer.name, confirm: hazardous ? typed.trim() : undefined })}
          actions={
            <>
              <Button onClick={onClose}>{t('common.cancel')}</Button>
              <Button type="submit" variant={hazardous ? 'danger' : 'primary'} disabled={!ready}>
                {t('control.send')}
              </Button>
            </>
          }
        >
          {hazardous && (
            <Notice tone="warning" icon={TriangleAlert} title={t('control.hazards')}>
              {offer.hazards.map((hazard) => (
                <p key={hazard}>{t(`control.hazard.${hazard}`)}</p>
              ))}
            </Notice>
          )}
          <CheckList gate={gate} />
          <p className="text-[0.8125rem] text-muted">
            {t('control.checkedAgain')} {t('control.isolation')}
          </p>
          {hazardous && (
            <TextField
              name="confirm"
              label={t('control.typeName', { name: device.name })}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
              autoComplete="off"
              autoCapitalize="off"
              spellCheck={false}
            />
          )}
        </Form>
      )}
    </Dialog>
  );
}
