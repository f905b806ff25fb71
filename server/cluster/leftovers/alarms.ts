// The new owner has each active alarm of a device in memory, so none is opened or closed under it.
import { type Change, storeChanges } from '../../alarms/changes';
import { publish } from '../../alarms/publish';
import { toAlarm } from '../../alarms/queries';
import type { Prisma } from '../../db/generated/client';
import { FIRST_LOOK_MS } from './claims';
import { type Kind, letSettle, type Salvage } from './kind';

/** All that the spool says of one alarm. */
interface Story {
  id: string;
  raise?: Extract<Change, { type: 'raise' }>;
  clear?: Extract<Change, { type: 'clear' }>;
  amends: Change[];
}

function storiesOf(changes: Iterable<Change>): Story[] {
  const stories = new Map<string, Story>();
  for (const change of changes) {
    if (change.type === 'forget') continue;
    const story = stories.get(change.id) ?? { id: change.id, amends: [] };
    stories.set(change.id, story);
    if (change.type === 'raise') story.raise = change;
    else if (change.type === 'clear') story.clear = change;
    else story.amends.push(change);
  }
  return [...stories.values()];
}

async function correct({ context }: Salvage<Change>, id: string, data: Prisma.AlarmUpdateInput) {
  publish(context, [toAlarm(await context.db.alarm.update({ where: { id }, data }))]);
}

/** Of an alarm that the new owner took up as active. If it found the alarm over, we know better when that was. */
async function mergeEnd(salvage: Salvage<Change>, { id, clear }: Story, clearedAt: Date | null, takenAt: number) {
  if (!clear || clear.at >= takenAt || (clearedAt && clearedAt.getTime() < takenAt)) return;
  if (!clearedAt || clearedAt.getTime() > takenAt + FIRST_LOOK_MS) return salvage.setAside([clear]);
  await correct(salvage, id, { clearedAt: new Date(clear.at), clearReason: clear.reason });
}

/** Of an alarm that the new owner never knew. If it found the alarm on, its row gets our start. */
async function mergeRaise(salvage: Salvage<Change>, { id, raise, clear, amends }: Story, takenAt: number) {
  const { context, setAside } = salvage;
  if (!raise) return;
  const { deviceId, point, raisedAt, readings } = raise.row;
  const raisedAtMs = new Date(raisedAt).getTime();
  if (raisedAtMs >= takenAt) return setAside([raise]);
  const store = async (end: Change) =>
    publish(context, await storeChanges(context.db, [raise, ...amends, end], context.now()));
  if (clear && clear.at < takenAt) return store(clear);

  const heir = await context.db.alarm.findFirst({
    where: {
      ...{ deviceId, point, raisedAt: { lte: new Date(takenAt + FIRST_LOOK_MS) } },
      OR: [{ clearedAt: null }, { clearedAt: { gte: new Date(takenAt) } }],
    },
    orderBy: { raisedAt: 'asc' },
  });
  if (!heir) return store({ type: 'clear', id, at: takenAt, reason: 'handedOver', readings: [] });
  if (heir.raisedAt.getTime() < raisedAtMs) return setAside([raise]);
  await correct(salvage, heir.id, { raisedAt, readings });
}

export const alarms: Kind<Change> = async (salvage) => {
  const { context, takeovers, items } = salvage;
  const { db, now } = context;
  const merged = new Set<string>();
  for (const story of storiesOf(items)) {
    if (story.raise && !takeovers.has(story.raise.row.deviceId)) continue;
    const find = () => db.alarm.findUnique({ where: { id: story.id } });
    const takenAt = takeovers.get(story.raise?.row.deviceId ?? (await find())?.deviceId ?? '');
    if (takenAt === undefined) continue;
    await letSettle(context, takenAt);
    merged.add(story.id);
    const stored = await find();
    await (stored ? mergeEnd(salvage, story, stored.clearedAt, takenAt) : mergeRaise(salvage, story, takenAt));
  }

  return async (batch) => {
    const rest = batch.filter((change) => change.type === 'forget' || !merged.has(change.id));
    publish(context, await storeChanges(db, rest, now()));
  };
};
