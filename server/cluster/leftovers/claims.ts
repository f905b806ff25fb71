import type { Prisma } from '../../db/generated/client';

type Tx = Prisma.TransactionClient;

/** Stands for a process without a role. The tokens of leases begin at 1. */
export const NO_ROLE_TOKEN = 0;
const KEPT_A_DEVICE = 100;
/** What a new owner notes this soon is how it found the device, and may have begun before it came. */
export const FIRST_LOOK_MS = 15_000;

/** By device: when the next worker took it up. Without an entry, none has. */
export type Takeovers = ReadonlyMap<string, number>;

export async function recordClaims(tx: Tx, token: number, deviceIds: string[], nowMs: number): Promise<void> {
  if (deviceIds.length === 0) return;
  await tx.$executeRaw`
    WITH pruned AS (
      DELETE FROM link_claims WHERE position IN (
        SELECT position FROM unnest(${deviceIds}::uuid[]) AS id, LATERAL (
          SELECT position FROM link_claims WHERE device_id = id ORDER BY position DESC OFFSET ${KEPT_A_DEVICE - 1}
        ) AS old
      )
    )
    INSERT INTO link_claims (device_id, token, claimed_at)
    SELECT id, ${token}::int, ${new Date(nowMs)}::timestamptz FROM unnest(${deviceIds}::uuid[]) AS id`;
}

/** So that a worker's spool which turns up later is not taken for the last word on these devices. */
export async function claimFromWorkers(tx: Tx, nowMs: number): Promise<void> {
  const taken = await takeoversFrom(tx, NO_ROLE_TOKEN);
  await recordClaims(tx, NO_ROLE_TOKEN, [...taken.keys()], nowMs);
}

/** A device of which this lease has no claim left on record counts as taken over by the oldest that is. */
export async function takeoversFrom(tx: Tx, token: number): Promise<Takeovers> {
  const rows = await tx.$queryRaw<{ deviceId: string; at: Date }[]>`
    SELECT DISTINCT ON (device_id) device_id AS "deviceId", claimed_at AS at
    FROM link_claims LEFT JOIN (
      SELECT device_id, max(position) AS own FROM link_claims WHERE token = ${token} GROUP BY device_id
    ) AS last USING (device_id)
    WHERE position > coalesce(own, 0) ORDER BY device_id, position`;
  return new Map(rows.map(({ deviceId, at }) => [deviceId, at.getTime()]));
}
