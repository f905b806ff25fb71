// How a channel's own fields are split, sealed and put together again.
import { z } from 'zod';
import { type ChannelConfig, type ChannelType, CONFIG_SCHEMAS, SECRET_FIELDS } from '@/lib/api/channels';
import { GenDeckError } from '@/lib/errors';
import type { Channel as ChannelRow, Prisma } from '../db/generated/client';
import { parseInput } from '../http/validation';
import type { Vault } from './vault';

type Fields = Record<string, unknown>;
type Stored = Pick<ChannelRow, 'id' | 'type' | 'config' | 'secrets' | 'destination'>;

export const sealedOf = (row: Pick<Stored, 'secrets'>) => row.secrets as Record<string, string>;

const placeOf = (channelId: string, field: string) => `channel/${channelId}/${field}`;

const pick = <Value>(fields: Record<string, Value>, isWanted: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => isWanted(name)));

function destinationOf({ url, baseUrl, host, port }: Fields): string | undefined {
  const address = url ?? baseUrl;
  if (typeof address === 'string') return new URL(address).host;
  return typeof host === 'string' ? `${host.toLowerCase()}:${Number(port)}` : undefined;
}

/** Lays `given` over what is stored. A secret that is kept is not opened, so a channel can be edited with no key. */
export async function mergeConfig(vault: Vault, stored: Stored, given: Fields) {
  const type = stored.type as ChannelType;
  const secretFields: string[] = SECRET_FIELDS[type];
  const secrets = pick(sealedOf(stored), (name) => given[name] === undefined);
  const schema = z.strictObject(pick<z.ZodType>(CONFIG_SCHEMAS[type].shape, (name) => !(name in secrets)));
  const fields = parseInput(schema, { ...(stored.config as Fields), ...given }, 'The channel');

  // Otherwise whoever may edit a channel could have its password sent to a server of their own.
  const destination = destinationOf(fields) ?? stored.destination;
  const [field] = Object.keys(secrets);
  if (field && destination !== stored.destination) {
    throw new GenDeckError('secret_needed', `${field} must be entered again, because the host changed.`, { field });
  }
  for (const name of secretFields) {
    const secret = fields[name];
    if (typeof secret === 'string') secrets[name] = await vault.seal(secret, placeOf(stored.id, name));
  }
  return { config: pick(fields, (name) => !secretFields.includes(name)) as Prisma.JsonObject, secrets, destination };
}

export async function openConfig(vault: Vault, stored: Stored) {
  const secrets: Record<string, string> = {};
  for (const [name, sealed] of Object.entries(sealedOf(stored))) {
    secrets[name] = await vault.open(sealed, placeOf(stored.id, name));
  }
  const config = { ...(stored.config as Fields), ...secrets } as ChannelConfig<ChannelType>;
  return { config, secrets: Object.values(secrets) };
}
