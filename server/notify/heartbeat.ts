import { type Heartbeat, heartbeatInputSchema, heartbeatSchema } from '@/lib/api/channels';
import { GenDeckError, messageOf } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Heartbeat as HeartbeatRow } from '../db/generated/client';
import { route } from '../http/route';
import { type Sender, withoutSecrets } from './attempt';
import { describeStatus, sendHttp } from './http';

const PLACE = 'heartbeat/url';
const ONLY = { id: 1 };
/** How soon a change that another process made is noticed. */
const LOOK_EVERY_MS = 10_000;
/** The clocks of several machines may differ by this much. */
const CLOCK_SLACK_MS = 10_000;

const toHeartbeat = (row: HeartbeatRow | null): Heartbeat => ({
  destination: row?.destination ?? null,
  intervalSeconds: row?.intervalSeconds ?? null,
  lastSentAt: row?.lastSentAt?.toISOString() ?? null,
  lastError: row?.lastError ?? null,
});

/** Calls an outside service at intervals. Each beat needs a write to the database first, so it stops without one. */
export function createHeartbeat(
  { db, vault, now, log, storage }: Sender & Pick<Context, 'storage'>,
  stopping: AbortSignal,
) {
  let nextLookAt = 0;
  let running: Promise<void> | undefined;

  async function call(sealedUrl: string): Promise<string | null> {
    const secrets: string[] = [];
    try {
      const url = await vault.open(sealedUrl, PLACE);
      secrets.push(url);
      const answer = await sendHttp({ url, method: 'GET', signal: stopping });
      return answer.ok ? null : describeStatus(answer);
    } catch (error) {
      return withoutSecrets(messageOf(error), secrets);
    }
  }

  async function beatIfDue(at: number): Promise<void> {
    nextLookAt = at + LOOK_EVERY_MS;
    const row = await db.heartbeat.findUnique({ where: ONLY });
    if (!row) return;
    // A longer wait than this means that the clock was set back.
    if (row.dueAt.getTime() > at && row.dueAt.getTime() <= at + row.intervalSeconds * 1000 + CLOCK_SLACK_MS) {
      nextLookAt = Math.min(nextLookAt, row.dueAt.getTime());
      return;
    }
    const dueAt = new Date(at + row.intervalSeconds * 1000);
    const claimed = await db.heartbeat.updateMany({ where: { dueAt: row.dueAt }, data: { dueAt } });
    if (claimed.count === 0) return;
    const lastError = await call(row.sealedUrl);
    if (stopping.aborted) return;
    const lastSentAt = lastError ? undefined : new Date(at);
    await db.heartbeat.updateMany({ where: { sealedUrl: row.sealedUrl }, data: { lastError, lastSentAt } });
  }

  const spec = { path: '/heartbeat', permission: 'manage' } as const;
  const routes = [
    route({ ...spec, method: 'GET', summary: 'Get the outgoing heartbeat', response: heartbeatSchema }, async () =>
      toHeartbeat(await db.heartbeat.findUnique({ where: ONLY })),
    ),
    route(
      {
        ...{ ...spec, method: 'PUT', summary: 'Set the outgoing heartbeat, which then beats at once' },
        body: heartbeatInputSchema,
        response: heartbeatSchema,
      },
      async ({ principal, body: { url, intervalSeconds } }) => {
        const given = url && { sealedUrl: await vault.seal(url, PLACE), destination: new URL(url).host };
        const row = await db.$transaction(async (tx) => {
          const address = given || (await tx.heartbeat.findUnique({ where: ONLY }));
          if (!address) throw new GenDeckError('invalid_input', 'url is required.', { field: 'url' });
          const { sealedUrl, destination } = address;
          const fresh = { dueAt: new Date(now()), lastError: null, lastSentAt: null };
          const data = { ...ONLY, sealedUrl, destination, intervalSeconds, ...fresh };
          const details = { destination, intervalSeconds };
          await recordAudit(tx, principal, { action: 'heartbeat.update', subject: 'Heartbeat', details });
          return tx.heartbeat.upsert({ where: ONLY, create: data, update: data });
        });
        nextLookAt = 0;
        return toHeartbeat(row);
      },
    ),
    route({ ...spec, method: 'DELETE', summary: 'Stop the outgoing heartbeat' }, ({ principal }) =>
      db.$transaction(async (tx) => {
        const { count } = await tx.heartbeat.deleteMany();
        if (count > 0) await recordAudit(tx, principal, { action: 'heartbeat.delete', subject: 'Heartbeat' });
      }),
    ),
  ];

  return {
    routes,
    look(): void {
      const waitMs = nextLookAt - now();
      if ((waitMs > 0 && waitMs <= LOOK_EVERY_MS) || storage?.isDown()) return;
      running ??= beatIfDue(now())
        .catch((err: unknown) => log.error({ err }, 'The heartbeat could not be sent'))
        .finally(() => (running = undefined));
    },
    settled: async () => running,
  };
}
