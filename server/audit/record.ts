import { insertInto } from '../db/bulk';
import type { Prisma } from '../db/generated/client';
import { withIds } from '../db/ids';

/** A `Principal` fits. A stranger has only an address, and GenDeck itself or the command line is `null`. */
export interface Actor {
  userId?: string;
  name?: string;
  email?: string;
  tokenName?: string;
  clientAddress?: string;
}

export interface AuditEvent {
  /** Permanent, as `subject.verb`: `device.update`, `session.signIn`, `command.finish`. */
  action: string;
  /** `done` if left out. Otherwise `refused`, or a command's status. */
  outcome?: string;
  /** The name of what was acted on. */
  subject: string;
  siteId?: string;
  deviceId?: string;
  /** Never a secret. */
  details?: object;
  at?: Date;
}

/** What a stranger typed may hold characters that PostgreSQL cannot store. */
const storable = (text: string) => text.replace(/[\0\p{Cs}]/gu, '\uFFFD');

function entryOf(actor: Actor | null, event: AuditEvent) {
  const { action, outcome = 'done', subject, siteId, deviceId, details = {}, at = new Date() } = event;
  const json = JSON.stringify(details, (_, value: unknown) => (typeof value === 'string' ? storable(value) : value));
  return {
    ...{ at, action, outcome, subject: storable(subject), siteId, deviceId },
    userId: actor?.userId,
    userName: actor?.name,
    userEmail: actor?.email,
    tokenName: actor?.tokenName,
    clientAddress: actor?.clientAddress,
    details: JSON.parse(json) as Prisma.InputJsonObject,
  };
}

/** Call it in the transaction that makes the change, so that neither is stored without the other. */
export async function recordAudit(db: Prisma.TransactionClient, actor: Actor | null, event: AuditEvent): Promise<void> {
  await db.auditEntry.create({ select: { id: true }, data: entryOf(actor, event) });
}

/** For a statement that makes the change too. */
export const auditInsert = (actor: Actor | null, events: AuditEvent[]) =>
  insertInto('audit_entries', withIds(events.map((event) => entryOf(actor, event))));

/** For thousands of changes in one transaction. */
export async function recordAudits(db: Prisma.TransactionClient, actor: Actor | null, events: AuditEvent[]) {
  if (events.length > 0) await db.$executeRaw(auditInsert(actor, events));
}
