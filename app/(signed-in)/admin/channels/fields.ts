// The fields of each type of channel, and how the form's text becomes a request.
import type { FormValues } from '@/components/ui/form';
import type { ChannelConfig, ChannelType } from '@/lib/api/channels';

interface FieldOf<Type extends ChannelType> {
  name: keyof ChannelConfig<Type>;
  input: 'text' | 'secret' | 'number' | 'list' | 'security' | 'people';
  optional?: true;
  initial?: string;
}

export const CONFIG_FIELDS = {
  mail: [
    { name: 'host', input: 'text' },
    { name: 'port', input: 'number', initial: '587' },
    { name: 'security', input: 'security' },
    { name: 'user', input: 'text', optional: true },
    { name: 'password', input: 'secret', optional: true },
    { name: 'from', input: 'text' },
    { name: 'to', input: 'list' },
  ],
  push: [
    { name: 'userIds', input: 'people' },
    { name: 'contact', input: 'text', optional: true },
    { name: 'allowedHosts', input: 'list' },
  ],
  sms: [
    { name: 'accountSid', input: 'text' },
    { name: 'authToken', input: 'secret' },
    { name: 'from', input: 'text' },
    { name: 'to', input: 'list' },
    { name: 'baseUrl', input: 'text' },
  ],
  slack: [{ name: 'url', input: 'secret' }],
  webhook: [
    { name: 'url', input: 'secret' },
    { name: 'signingSecret', input: 'secret', optional: true },
  ],
} satisfies { [Type in ChannelType]: FieldOf<Type>[] };

export type ConfigField = { [Type in ChannelType]: FieldOf<Type> }[ChannelType];

/** What is not a number stays text, so that the server says what is wrong with it. */
export const numberOf = (text: string) => (/^\s*\d+\s*$/.test(text) ? Number(text) : text);

/** Spaces within an entry go, since phone numbers are often written with them. */
const listOf = (text: string) =>
  text
    .split(/[\n,;]/)
    .map((entry) => entry.replace(/\s/g, ''))
    .filter(Boolean);

function valueOf({ name, input, optional }: ConfigField, values: FormValues) {
  const text = values(name);
  if (input === 'secret') return values(`${name}-remove`) ? null : text || undefined;
  if (input === 'number') return numberOf(text);
  if (input === 'list') return listOf(text);
  if (input === 'people') return text === 'all' ? null : listOf(values(`${name}-chosen`));
  return optional ? text.trim() || null : text;
}

export const configOf = (type: ChannelType, values: FormValues) =>
  Object.fromEntries(CONFIG_FIELDS[type].map((field: ConfigField) => [field.name, valueOf(field, values)]));
