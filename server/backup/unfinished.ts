// What was under way when a backup was taken has most likely been done since, and must not be done again.
import type pg from 'pg';
import { unconfirmed } from '../control/outcomes';

const GIVEN_UP = 'Messages that were waiting in a restored backup were given up, since they may have gone already.';

export async function closeCommands(client: pg.Client): Promise<number> {
  const { status, code, message } = unconfirmed('interrupted');
  const { rowCount } = await client.query(
    `UPDATE commands SET status = $1, code = $2, message = $3, finished_at = now() WHERE status = 'pending'`,
    [status, code, message],
  );
  return rowCount ?? 0;
}

/** They stay in the delivery log, where "Send again" queues them. */
export async function giveUpMessages(client: pg.Client): Promise<number> {
  await client.query(
    `UPDATE channels SET last_error = $1 WHERE id IN (SELECT channel_id FROM deliveries WHERE status = 'pending')`,
    [GIVEN_UP],
  );
  const { rowCount } = await client.query(
    `UPDATE deliveries SET status = 'failed', reason = NULL WHERE status = 'pending'`,
  );
  return rowCount ?? 0;
}

/** Gives the number of sites whose mailing would have caught up on past months. */
export async function skipPastReports(client: pg.Client): Promise<number> {
  const { rowCount } = await client.query('UPDATE report_mailings SET next_month = $1 WHERE next_month < $1', [
    new Date().toISOString().slice(0, 'YYYY-MM'.length),
  ]);
  return rowCount ?? 0;
}
