import type { Command } from '@/lib/api/control';
import type { SettingChange } from '@/lib/api/settings';
import { toCommand } from '../control/records';
import type { Db } from '../db/client';
import type { Difference, Noticed } from './tracker';

const made = ({ requestedAt, results }: Command, { key, to, notBefore }: Difference) =>
  Date.parse(requestedAt) >= notBefore &&
  results.some(
    ({ wanted, old, took, ...of }) => of.key === key && wanted === to.value && old !== wanted && took !== false,
  );

/** Asks the stored commands, which also know of a write that GenDeck did not live to read back. */
export async function withOrigins(db: Db, { device, at, differences }: Noticed): Promise<SettingChange[]> {
  if (differences.length === 0) return [];
  const earliest = Math.min(...differences.map(({ notBefore }) => notBefore));
  const rows = await db.command.findMany({
    where: {
      deviceId: device.id,
      command: 'settings.write',
      status: { not: 'refused' },
      requestedAt: { gte: new Date(earliest), lte: new Date(at) },
    },
    orderBy: { id: 'desc' },
  });
  const commands = rows.map(toCommand);
  return differences.map((difference) => {
    const { key, label, group, from, to } = difference;
    const command = commands.find((candidate) => made(candidate, difference));
    const origin = command ? 'command' : 'panel';
    return {
      key,
      label,
      group,
      from,
      to,
      origin,
      commandId: command?.id ?? null,
      requestedBy: command?.requestedBy ?? null,
    };
  });
}
