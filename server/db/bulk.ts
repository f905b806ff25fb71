import { Prisma } from './generated/client';

const columnOf = (field: string) => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/**
 * An INSERT of rows as one JSON text, which a WHERE or an ON CONFLICT may follow. Prisma's `createMany` takes some
 * twenty times as long. Each field goes to the column of its name in snake case. The first row says which there are,
 * so there must be one.
 */
export function insertInto(table: string, rows: object[]): Prisma.Sql {
  const names = Object.keys(rows[0] ?? {}).map((field) => [field, columnOf(field)] as const);
  const records = (rows as Record<string, unknown>[]).map((row) => {
    const record: Record<string, unknown> = {};
    for (const [field, column] of names) record[column] = row[field];
    return record;
  });
  const [name, columns] = [Prisma.raw(table), Prisma.raw(names.map(([, column]) => `"${column}"`).join())];
  return Prisma.sql`
    INSERT INTO ${name} (${columns})
    SELECT ${columns} FROM jsonb_populate_recordset(NULL::${name}, ${JSON.stringify(records)}::jsonb)`;
}
