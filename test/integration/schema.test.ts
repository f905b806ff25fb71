// Prisma's own diff needs an engine that it downloads. So both sides are put as lines of facts, and compared here.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createTestDatabase } from '../support/database';

const MODELS = join(import.meta.dirname, '../../prisma/models');
const TYPES = {
  String: 'text',
  Boolean: 'boolean',
  Int: 'integer',
  BigInt: 'bigint',
  Float: 'double precision',
  Json: 'jsonb',
  Bytes: 'bytea',
  DateTime: 'timestamp(3) without time zone',
};
const NATIVE_TYPES = { 'Timestamptz(3)': 'timestamp(3) with time zone', VarBit: 'bit varying' };

function readModels() {
  const source = readdirSync(MODELS).map((name) => readFileSync(join(MODELS, name), 'utf8'));
  const blocks = source
    .join('\n')
    .replace(/\/\/.*/g, '')
    .matchAll(/^model (\w+) \{([^]*?)^\}/gm);
  return [...blocks].map(([, name, body]) => ({
    name,
    body,
    table: /@@map\("(\w+)"/.exec(body)?.[1] ?? name,
    fields: [...body.matchAll(/^ +(\w+) +(\w+)(\[\]|\?)?(.*)/gm)].map(([, field, type, modifier, attributes]) => ({
      field,
      type,
      modifier,
      attributes,
      column: /@map\("(\w+)"/.exec(attributes)?.[1] ?? field,
    })),
  }));
}

const columnsOf = (model, list: string) =>
  list
    .split(/, */)
    .map((name) => model.fields.find(({ field }) => field === name).column)
    .join();

function* factsOf(model, models) {
  const { table } = model;
  for (const { type, modifier, attributes, column } of model.fields) {
    const target = models.find(({ name }) => name === type);
    if (target) {
      const [, from, to] = /fields: \[(.*?)\], references: \[(.*?)\]/.exec(attributes) ?? [];
      const onDelete = /onDelete: (\w+)/.exec(attributes)?.[1] ?? (modifier ? 'SetNull' : 'Restrict');
      if (from) yield `${table} (${columnsOf(model, from)}) -> ${target.table} (${columnsOf(target, to)}) ${onDelete}`;
      continue;
    }
    const native = /@db\.(\S+)/.exec(attributes)?.[1];
    const sqlType = native ? (NATIVE_TYPES[native] ?? native.toLowerCase()) : TYPES[type];
    yield `${table}.${column} ${sqlType}${modifier ?? ''}`;
    for (const [, kind] of attributes.matchAll(/@(id|unique)\b/g)) yield `${table} ${kind} (${column})`;
  }
  for (const [, kind, list] of model.body.matchAll(/@@(id|unique|index)\(\[(.*?)\]/g)) {
    yield `${table} ${kind} (${columnsOf(model, list)})`;
  }
}

const names = (table: string, numbers: string) =>
  `(SELECT string_agg(attname, ',' ORDER BY place) FROM unnest(${numbers}) WITH ORDINALITY AS k (number, place)
    JOIN pg_attribute ON attrelid = ${table} AND attnum = number)`;

// Partitions, and indexes that are partial or on expressions, are left out, since a Prisma model has no words for them.
const DATABASE_FACTS = `
  WITH t AS (
    SELECT oid, relname FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p')
    AND NOT relispartition AND relname <> '_prisma_migrations'
  )
  SELECT format('%s.%s %s%s', relname, attname, format_type(atttypid, atttypmod), CASE WHEN NOT attnotnull THEN '?' END) AS fact
  FROM t JOIN pg_attribute ON attrelid = t.oid WHERE attnum > 0 AND NOT attisdropped
  UNION ALL
  SELECT format('%s %s (%s)', relname, CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END,
    ${names('t.oid', 'indkey')})
  FROM t JOIN pg_index ON indrelid = t.oid WHERE indpred IS NULL AND indexprs IS NULL
  UNION ALL
  SELECT format('%s (%s) -> %s (%s) %s', relname, ${names('t.oid', 'conkey')}, confrelid::regclass,
    ${names('confrelid', 'confkey')},
    CASE confdeltype WHEN 'c' THEN 'Cascade' WHEN 'r' THEN 'Restrict' WHEN 'n' THEN 'SetNull' ELSE 'NoAction' END)
  FROM t JOIN pg_constraint ON conrelid = t.oid WHERE contype = 'f'`;

test('the migrations make the tables, columns, keys and indexes that the Prisma models describe', async () => {
  const { db, drop } = await createTestDatabase();
  onTestFinished(drop);
  const models = readModels();
  const described = models.flatMap((model) => [...factsOf(model, models)]);
  const found = await db.$queryRawUnsafe<{ fact: string }[]>(DATABASE_FACTS);

  expect(described).toContain('devices (site_id) -> sites (id) Restrict');
  expect(found.map(({ fact }) => fact).sort()).toEqual(described.sort());
});
