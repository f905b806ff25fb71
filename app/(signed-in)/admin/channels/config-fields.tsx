import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useUsers } from '@/components/queries/people';
import { SelectField, TextAreaField, TextField } from '@/components/ui/field';
import { Placeholder } from '@/components/ui/placeholder';
import type { Channel, ChannelType } from '@/lib/api/channels';
import { byName } from '@/lib/overview/findings';
import { Checkbox } from './checkbox';
import { CONFIG_FIELDS, type ConfigField } from './fields';

const SECURITIES = ['starttls', 'tls', 'none'] as const;
const VERBATIM = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false };

interface Wording {
  name: string;
  label: string;
  hint: string;
}

function PeopleField({ initial, ...wording }: Wording & { initial: string[] | null }) {
  const t = useTranslations('channels.form');
  const users = useUsers();
  const [chosen, setChosen] = useState(initial);
  return (
    <div>
      <SelectField
        {...wording}
        value={chosen ? 'chosen' : 'all'}
        onChange={(event) => setChosen(event.target.value === 'all' ? null : [])}
      >
        <option value="all">{t('allPeople')}</option>
        <option value="chosen">{t('chosenPeople')}</option>
      </SelectField>
      <input type="hidden" name={`${wording.name}-chosen`} value={chosen?.join() ?? ''} />
      {chosen && !users.data && <Placeholder queries={[users]} className="mt-2 h-11" />}
      {chosen && users.data && (
        <div
          role="group"
          aria-label={t('chosenPeople')}
          className="mt-2 max-h-52 overflow-y-auto rounded-control border px-3"
        >
          {users.data.toSorted(byName).map(({ id, name }) => (
            <Checkbox
              key={id}
              label={name}
              checked={chosen.includes(id)}
              onChange={(event) =>
                setChosen(event.target.checked ? [...chosen, id] : chosen.filter((each) => each !== id))
              }
            />
          ))}
        </div>
      )}
    </div>
  );
}

function Field({ type, field, channel }: { type: ChannelType; field: ConfigField; channel?: Channel }) {
  const t = useTranslations('channels');
  const { name, input, optional } = field;
  // The table pairs each type with its own fields, which the keys' type cannot know.
  const key = `fields.${type}.${name}` as 'fields.mail.host';
  const wording = { name, label: t(`${key}.label`), hint: t(`${key}.hint`) };
  const stored = channel?.config[name] as string | number | string[] | null | undefined;
  const text = [stored ?? field.initial ?? []].flat().join('\n');

  if (input === 'people') return <PeopleField {...wording} initial={Array.isArray(stored) ? stored : null} />;
  if (input === 'list') return <TextAreaField {...wording} {...VERBATIM} rows={2} defaultValue={text} />;
  if (input === 'security') {
    return (
      <SelectField {...wording} defaultValue={text || SECURITIES[0]}>
        {SECURITIES.map((each) => (
          <option key={each} value={each}>
            {t(`form.security.${each}`)}
          </option>
        ))}
      </SelectField>
    );
  }
  if (input !== 'secret') {
    return (
      <TextField {...wording} {...VERBATIM} inputMode={input === 'number' ? 'numeric' : 'text'} defaultValue={text} />
    );
  }
  const isStored = channel?.secrets.includes(name);
  return (
    <div>
      <TextField
        {...wording}
        {...VERBATIM}
        {...(name !== 'url' && { type: 'password', autoComplete: 'new-password' })}
        placeholder={isStored ? t('form.secretKept') : undefined}
      />
      {isStored && optional && <Checkbox name={`${name}-remove`} label={t('form.removeSecret')} />}
    </div>
  );
}

export const ConfigFields = ({ type, channel }: { type: ChannelType; channel?: Channel }) =>
  CONFIG_FIELDS[type].map((field) => <Field key={`${type}.${field.name}`} {...{ type, field, channel }} />);
