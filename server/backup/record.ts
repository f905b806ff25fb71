import type pg from 'pg';

/** An audit entry by the command line. `recordAudit` needs Prisma, which cannot join this connection's transaction. */
export const recordInAudit = (client: pg.Client, action: string, subject: string, details: object) =>
  client.query(
    `INSERT INTO audit_entries (id, at, action, outcome, subject, details)
     VALUES (gen_random_uuid(), clock_timestamp(), $1, 'done', $2, $3)`,
    [action, subject, details],
  );
