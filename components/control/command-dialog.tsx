import { useState } from 'react';
import { useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Live } from '../live/pushed';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { CheckList } from './check-list';
import { useCommandTitle } from './command-title';
import { CommandProgress } from './command-progress';
import { Consequences } from './consequences';
import { useCommandRun } from './use-command-run';
import { useGate } from './use-gate';
import { ValueFields, valuesIn } from './value-fields';
import { ValueResults } from './value-results';

interface CommandDialogProps {
  device: Live<DeviceDetail>;
  offer: CommandOffer;
  onClose: () => void;
}

export function CommandDialog({ device, offer, onClose }: CommandDialogProps) {
  const t = useTranslations();
  const titleOf = useCommandTitle();
  const [typed, setTyped] = useState('');
  const [texts, setTexts] = useState<Record<string, string>>({});
  const values = offer.fields.length > 0 ? valuesIn(offer.fields, texts) : undefined;
  const run = useCommandRun(device.id);
  const gate = useGate(device)(offer);
  const hazardous = offer.hazards.length > 0;
  const ready = !gate.blocker && !run.sending && values !== null && (!hazardous || typed.trim() === device.name);

  return (
    <Dialog
      title={titleOf(offer.name, offer.label)}
      description={`${device.siteName} · ${device.name}`}
      onClose={onClose}
    >
      {run.command || run.inDoubt ? (
        <div className="space-y-4">
          <CommandProgress run={run} />
          {run.command?.finishedAt && <ValueResults results={run.command.results} />}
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
          onSubmit={() =>
            ready &&
            run.send({
              command: offer.name,
              values: values ?? undefined,
              confirm: hazardous ? typed.trim() : undefined,
            })
          }
          actions={
            <>
              <Button onClick={onClose}>{t('common.cancel')}</Button>
              <Button type="submit" variant={hazardous ? 'danger' : 'primary'} disabled={!ready}>
                {offer.urgent ? offer.label : t('control.send')}
              </Button>
            </>
          }
        >
          <Consequences device={device} offer={offer} />
          <ValueFields fields={offer.fields} points={device.points} texts={texts} onChange={setTexts} />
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
