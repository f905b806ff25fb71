import { randomUUID } from 'node:crypto';
import type { Routing } from '@/lib/api/channels';
import type { Site } from '@/lib/api/fleet';
import type { MailingInput, MailingState } from '@/lib/api/reports';
import { GenDeckError } from '@/lib/errors';
import { shortName } from '@/lib/notify/message-text';
import { type Actor, recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Db } from '../db/client';
import type { Prisma, ReportMailing } from '../db/generated/client';
import { toSite } from '../fleet/queries';
import { queueNotice } from '../notify/outbox';
import { endOf, monthAfter, monthAt, monthName } from './months';
import { makeReport } from './report';

/** Lets a test that began just before midnight end, and be judged, first. */
const GRACE_MS = 6 * 3_600_000;

const noChannel = (field?: string) =>
  new GenDeckError('no_mail_channel', 'Choose a mail channel that is on and covers this site.', { status: 409, field });

async function mailChannelsOf(db: Db, siteId: string) {
  const channels = await db.channel.findMany({ where: { type: 'mail', enabled: true }, orderBy: { name: 'asc' } });
  const covering = channels.filter(({ routing }) => (routing as Routing).siteIds?.includes(siteId) ?? true);
  return covering.map(({ id, name }) => ({ id, name }));
}

const findChannel = async (db: Db, siteId: string, channelId: string) =>
  (await mailChannelsOf(db, siteId)).find(({ id }) => id === channelId);

export async function mailingStateOf(db: Db, siteId: string): Promise<MailingState> {
  const row = await db.reportMailing.findUnique({ where: { siteId } });
  const mailing = row && { channelId: row.channelId, to: row.recipients, nextMonth: row.nextMonth };
  return { mailing, channels: await mailChannelsOf(db, siteId) };
}

export async function saveMailing({ db, now }: Context, site: Site, { channelId, to }: MailingInput, actor: Actor) {
  const { id: siteId, name: subject, timeZone } = site;
  const channel = await findChannel(db, siteId, channelId);
  if (!channel) throw noChannel('channelId');
  const update = { channelId, recipients: to };
  await db.$transaction(async (tx) => {
    const create = { ...update, siteId, nextMonth: monthAt(now(), timeZone) };
    await tx.reportMailing.upsert({ where: { siteId }, create, update });
    await recordAudit(tx, actor, {
      action: 'report.schedule',
      subject,
      siteId,
      details: { channel: channel.name, to },
    });
  });
}

export const removeMailing = (db: Db, { id: siteId, name: subject }: Site, actor: Actor) =>
  db.$transaction(async (tx) => {
    const { count } = await tx.reportMailing.deleteMany({ where: { siteId } });
    if (count > 0) await recordAudit(tx, actor, { action: 'report.unschedule', subject, siteId });
  });

/** Makes the report, and gives what queues it in a transaction. */
async function prepareMail({ db, now }: Context, site: Site, month: string, mailing: ReportMailing) {
  const { channelId, recipients } = mailing;
  const notice = {
    key: `report.ready/${randomUUID()}`,
    event: 'report.ready',
    subject: `Standby power report, ${monthName(month)} - ${shortName(site.name, 60)}`,
    text: `The report of ${site.name} for ${monthName(month)} is attached.`,
    ...{ siteId: site.id, simulated: site.simulated, path: `/sites/${site.id}/tests` },
    ...{ channelIds: [channelId], to: recipients.length > 0 ? recipients : undefined },
    attachment: await makeReport(db, site, month, now()),
  };
  return async (tx: Prisma.TransactionClient, actor: Actor | null) => {
    if ((await queueNotice(tx, notice, now())) === 0) throw noChannel();
    await recordAudit(tx, actor, { action: 'report.send', subject: site.name, siteId: site.id, details: { month } });
  };
}

export async function sendNow(context: Context, site: Site, month: string, actor: Actor) {
  const { db } = context;
  const mailing = await db.reportMailing.findUnique({ where: { siteId: site.id } });
  if (!mailing || !(await findChannel(db, site.id, mailing.channelId))) throw noChannel();
  const queue = await prepareMail(context, site, month, mailing);
  await db.$transaction((tx) => queue(tx, actor));
}

async function sendOwed(context: Context, site: Site, mailing: ReportMailing, signal: AbortSignal) {
  const { db, now } = context;
  for (let month = mailing.nextMonth; endOf(month, site.timeZone) + GRACE_MS <= now(); month = monthAfter(month)) {
    if (signal.aborted || !(await findChannel(db, site.id, mailing.channelId))) return;
    const queue = await prepareMail(context, site, month, mailing);
    await db.$transaction(async (tx) => {
      // Of several processes, only the one that moves the month on sends it.
      const where = { siteId: site.id, nextMonth: month };
      const { count } = await tx.reportMailing.updateMany({ where, data: { nextMonth: monthAfter(month) } });
      if (count > 0) await queue(tx, null);
    });
  }
}

/** Queues each month that has ended and was not sent, however long ago that was. */
export async function sendDueReports(context: Context, signal: AbortSignal) {
  const { db, log } = context;
  const mailings = await db.reportMailing.findMany();
  const sites = await db.site.findMany({ where: { id: { in: mailings.map(({ siteId }) => siteId) } } });
  for (const mailing of mailings) {
    const site = sites.find(({ id }) => id === mailing.siteId);
    if (!site) await db.reportMailing.deleteMany({ where: { siteId: mailing.siteId } });
    else {
      await sendOwed(context, toSite(site), mailing, signal).catch((error: unknown) =>
        log.error({ err: error, site: site.name }, 'A monthly report could not be queued, and will be tried again'),
      );
    }
  }
}
