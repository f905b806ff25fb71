import { TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { hasStatus } from '@/lib/api/client';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Live } from '../live/pushed';
import { useCommand, useSendCommand } from '../queries/commands';
import { useMay } from '../queries/people';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { CheckList } from './check-list';
import { blockerOf, checksOf } from './checks';
import { useCommandTitle } from './command-title';
import { OutcomeNotice } from './outcome';

// `crypto.randomUUID` is missing on a plain-HTTP address.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

interface CommandDialogProps {
  device: Live<DeviceDetail>;
  offer: CommandOffer;
  onClose: () => void;
}

export function CommandDialog({ device, offer, onClose }: CommandDialogProps) {
  const t = useTranslations();
  const titleOf = useCommandTitle();
  const [idempotencyKey] = useState(randomKey);
  const [typed, setTyped] = useState('');
  const send = useSendCommand(device.id, idempotencyKey);
  const command = useCommand(send.data?.id).data ?? send.data;
  const checks = checksOf(device, offer, useMay('operate'));
  const blocker = blockerOf(device, checks);
  const hazardous = offer.hazards.length > 0;
  const ready = !blocker && !send.isPending && (!hazardous || typed.trim() === device.name);
  // Any other failure leaves it open whether the server took the command.
  const inDoubt = send.isError && !hasStatus(send.error, 400, 401, 403, 404, 409, 429);

  return (
    <Dialog
      title={titleOf(offer.name, offer.label)}
      description={`${device.siteName} · ${device.name}`}
      onClose={onClose}
    >
      {command || inDoubt ? (
        <div className="space-y-4">
          {command ? (
            <OutcomeNotice command={command} />
          ) : (
            <Notice role="alert" tone="trip" title={t('control.noAnswer')}>
              {t('control.noAnswerHint')}
            </Notice>
          )}
          <div className="flex justify-end max-sm:*:flex-1">
            <Button autoFocus onClick={onClose}>
              {t('common.close')}
            </Button>
          </div>
        </div>
      ) : (
        <Form
          fields={hazardous ? ['confirm'] : []}
          error={send.error}
          onSubmit={() => ready && send.mutate({ command: offer.name, confirm: hazardous ? typed.trim() : undefined })}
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
          {blocker === 'notLive' ? (
            <Notice role="alert" tone="shutdown" title={t('control.blocked.notLive')} />
          ) : (
            <CheckList checks={checks} />
          )}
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
