import { useMemo, useState } from 'react';
import { useTranslations } from 'use-intl';
import { useSaveChannel } from '@/components/queries/channels';
import { SelectField, SwitchField, TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import type { Channel, ChannelType } from '@/lib/api/channels';
import { GenDeckError } from '@/lib/errors';
import { ConfigFields } from './config-fields';
import { CONFIG_FIELDS, configOf } from './fields';
import { ROUTING_FIELDS, RoutingFields, routingOf } from './routing-fields';

const TYPES = Object.keys(CONFIG_FIELDS) as ChannelType[];

export function ChannelDialog({ channel, onClose }: { channel?: Channel; onClose: () => void }) {
  const t = useTranslations();
  const [type, setType] = useState(channel?.type ?? 'mail');
  const save = useSaveChannel(channel?.id);

  // A list is one box here, so a complaint about one entry goes beside the box.
  const error = useMemo(() => {
    if (!(save.error instanceof GenDeckError)) return save.error;
    const [path, field, index] = /^(\w+)\.(\d+)$/.exec(save.error.field ?? '') ?? [];
    if (!path) return save.error;
    const entry = t('channels.form.entry', { number: Number(index) + 1 });
    return new GenDeckError(save.error.code, save.error.message.replace(path, entry), { field });
  }, [save.error, t]);

  return (
    <FormDialog
      title={channel ? t('admin.editThis', { name: channel.name }) : t('channels.add')}
      description={t(`channels.about.${type}`)}
      mutation={{ error, isPending: save.isPending }}
      fields={['name', ...CONFIG_FIELDS[type].map(({ name }) => name), ...ROUTING_FIELDS]}
      onClose={onClose}
      onSubmit={(values) => {
        const enabled = !channel || Boolean(values('enabled'));
        const body = { type, name: values('name'), enabled, ...configOf(type, values), ...routingOf(values) };
        save.mutate(body, { onSuccess: onClose });
      }}
    >
      {!channel && (
        <SelectField
          name="type"
          label={t('channels.form.type')}
          value={type}
          onChange={(event) => {
            setType(event.target.value as ChannelType);
            save.reset();
          }}
        >
          {TYPES.map((each) => (
            <option key={each} value={each}>
              {t(`channels.types.${each}`)}
            </option>
          ))}
        </SelectField>
      )}
      <TextField name="name" label={t('channels.form.name')} autoComplete="off" defaultValue={channel?.name} />
      <ConfigFields type={type} channel={channel} />
      <RoutingFields type={type} channel={channel} />
      {channel && (
        <SwitchField
          name="enabled"
          label={t('channels.form.enabled')}
          hint={t('channels.form.enabledHint')}
          defaultChecked={channel.enabled}
        />
      )}
    </FormDialog>
  );
}
