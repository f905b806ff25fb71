// Which generators and switches a site has, and what people entered about them.
import type { Device } from '@/lib/api/fleet';
import type { Nameplate, Subject, TestRules } from '@/lib/api/test-log';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { SourceId } from '@/lib/profiles/roles';
import { isSameSubject, type Watched } from '@/lib/test-log/due';
import { generatorName, switchName } from '@/lib/test-log/findings';
import type { Prisma } from '../db/generated/client';
import { toDevice } from '../fleet/queries';

export type Reader = Prisma.TransactionClient;

const DEFAULT_RULES: TestRules = { interval: 'calendarMonth', loadBankEdition: 'twoStep', reminders: true };

export async function rulesOf(db: Reader, siteId: string): Promise<TestRules> {
  const row = await db.testRules.findUnique({ where: { siteId } });
  return row ? (row.values as TestRules) : DEFAULT_RULES;
}

export async function nameplatesOf(db: Reader, deviceIds: string[]) {
  const rows = await db.nameplate.findMany({ where: { deviceId: { in: [...new Set(deviceIds)] } } });
  return (generator: { deviceId: string; source: string } | undefined) =>
    (rows.find(({ deviceId, source }) => deviceId === generator?.deviceId && source === generator.source)?.values ??
      null) as Nameplate | null;
}

export const devicesOf = async (db: Reader, siteId: string) =>
  (await db.device.findMany({ where: { siteId }, include: { site: true }, orderBy: { name: 'asc' } })).map(toDevice);

const generatorsOf = ({ id, name, model, kind, options }: Device) =>
  requireModel(model)
    .profile({ options })
    .sources.filter((source) => source.kind === 'generator')
    .map(({ id: source }) => ({ deviceId: id, source, name: generatorName(name, source, kind !== 'switch') }));

export function requireGenerator(device: Device, source: SourceId): Subject {
  const generator = generatorsOf(device).find((each) => each.source === source);
  if (generator) return generator;
  const what = source === 'generator2' ? 'second generator' : 'generator';
  throw new GenDeckError('no_generator', `${device.name} has no ${what}.`, { field: 'source' });
}

const activityOf = (db: Reader, siteId: string) =>
  db.$queryRaw<{ deviceId: string; source: SourceId | null; first: Date; last: Date }[]>`
    SELECT record->>'deviceId' AS "deviceId", record->>'source' AS source,
      min(started_at) AS first, max(started_at) AS last
    FROM runs WHERE site_id = ${siteId}::uuid GROUP BY 1, 2
    UNION ALL
    SELECT record->>'deviceId', NULL, min(started_at), max(started_at)
    FROM transfers WHERE site_id = ${siteId}::uuid GROUP BY 1`;

/** Generators first. */
export async function watchedAt(db: Reader, siteId: string): Promise<Watched[]> {
  const devices = await devicesOf(db, siteId);
  const activity = await activityOf(db, siteId);
  const nameplateOf = await nameplatesOf(
    db,
    devices.map(({ id }) => id),
  );
  const activityAt = (subject: Subject) => activity.find((each) => isSameSubject(each, subject));
  const watched = (device: Device, subject: Subject, nameplate: Nameplate | null): Watched => ({
    ...subject,
    nameplate,
    sinceMs: Math.min(Date.parse(device.createdAt), activityAt(subject)?.first.getTime() ?? Infinity),
  });

  // What a switch sees is taken to be the site's own generator controller, until it runs without that one.
  const ownSinceMs = Math.max(
    ...devices.flatMap((each) => (each.kind === 'generator' ? Date.parse(each.createdAt) : [])),
  );
  const isSeparate = (subject: Subject) => (activityAt(subject)?.last.getTime() ?? 0) > ownSinceMs;
  const generators = devices.flatMap((device) =>
    generatorsOf(device)
      .filter((subject) => device.kind !== 'switch' || isSeparate(subject))
      .map((subject) => watched(device, subject, nameplateOf(subject))),
  );
  const switches = devices.flatMap((device) => {
    const subject = { deviceId: device.id, source: null, name: switchName(device.name, device.kind === 'switch') };
    return device.kind !== 'generator' || activityAt(subject) ? watched(device, subject, null) : [];
  });
  return [...generators, ...switches];
}
