// What a database holds, by PostgreSQL's own account, so that a new migration needs no change here.
import pg from 'pg';
import type { Manifest, Table } from './manifest';

export const quote = pg.escapeIdentifier;

/** Whether an object of this catalogue lies in our schema, and is no part of an extension. */
const isLocal = (catalogue: string, namespace: string) =>
  `${catalogue}.${namespace} = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
   AND NOT EXISTS (
     SELECT FROM pg_depend WHERE classid = '${catalogue}'::regclass AND objid = ${catalogue}.oid AND deptype = 'e'
   )`;
const LOCAL_RELATION = isLocal('pg_class', 'relnamespace');

/** Makes values read the same on every server, and lifts the time limits that a role may have. */
export const prepareSession = (client: pg.Client) =>
  client.query(`SET TIME ZONE 'UTC'; SET DateStyle = ISO; SET IntervalStyle = postgres; SET extra_float_digits = 3;
    SET client_encoding = UTF8; SET row_security = off;
    SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0`);

export const copyTarget = ({ name, columns }: Table) => `${quote(name)} (${columns.map(quote).join(', ')})`;

/** The tables that migrations make: a partitioned one stands for its partitions. */
export async function findTableNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT relname AS name FROM pg_class
     WHERE ${LOCAL_RELATION} AND relkind IN ('r', 'p') AND NOT relispartition ORDER BY relname`,
  );
  return rows.map(({ name }) => name);
}

/** The tables that hold rows: partitions, and not their parents. */
export async function findRowHolders(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name,
       ARRAY(
         SELECT attname::text FROM pg_attribute
         WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
       ) AS columns,
       (
         SELECT json_build_object('of', parent.relname, 'bound', pg_get_expr(pg_class.relpartbound, pg_class.oid))
         FROM pg_inherits JOIN pg_class parent ON parent.oid = inhparent
         WHERE inhrelid = pg_class.oid AND pg_class.relispartition
       ) AS partition
     FROM pg_class WHERE ${LOCAL_RELATION} AND relkind = 'r' ORDER BY relname`,
  );
  return rows;
}

export async function findUsedSequences(client: pg.Client): Promise<Manifest['sequences']> {
  const { rows } = await client.query<Manifest['sequences'][number]>(
    `SELECT sequencename AS name, last_value::text AS "lastValue" FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY sequencename`,
  );
  return rows;
}

/** The statements that lift each foreign key and trigger, and put it back. A table's owner may run them. */
export async function findGuards(client: pg.Client) {
  const { rows } = await client.query<{ lift: string; putBack: string }>(
    `SELECT format('ALTER TABLE %I DROP CONSTRAINT %I', relname, conname) AS lift,
       format('ALTER TABLE %I ADD CONSTRAINT %I %s', relname, conname, pg_get_constraintdef(c.oid)) AS "putBack"
     FROM pg_class JOIN pg_constraint c ON conrelid = pg_class.oid
     WHERE ${LOCAL_RELATION} AND contype = 'f' AND conparentid = 0
     UNION ALL
     SELECT format('ALTER TABLE %I DISABLE TRIGGER %I', relname, tgname),
       format('ALTER TABLE %I ENABLE TRIGGER %I', relname, tgname)
     FROM pg_class JOIN pg_trigger ON tgrelid = pg_class.oid
     WHERE ${LOCAL_RELATION} AND NOT tgisinternal AND tgenabled = 'O' AND tgparentid = 0`,
  );
  return rows;
}

/** Object by object, since the schema itself may be another role's. */
export async function emptySchema(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ kind: string; name: string }>(
    `SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END
       AS kind, oid::regclass::text AS name
     FROM pg_class WHERE ${LOCAL_RELATION} AND relkind IN ('r', 'p', 'v', 'm', 'S') AND NOT relispartition
     UNION ALL
     SELECT 'TYPE', oid::regtype::text FROM pg_type WHERE ${isLocal('pg_type', 'typnamespace')} AND typtype IN ('e', 'd')
     UNION ALL
     SELECT 'ROUTINE', oid::regprocedure::text FROM pg_proc WHERE ${isLocal('pg_proc', 'pronamespace')}
     ORDER BY kind`,
  );
  for (const { kind, name } of rows) await client.query(`DROP ${kind} IF EXISTS ${name} CASCADE`);
}
