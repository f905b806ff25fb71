import { randomUUID } from 'node:crypto';

/** Gives rows ascending version 7 ids, as Prisma would, for an insert too large for its `createMany` to be quick. */
export function withIds<Row extends object>(rows: Row[]): (Row & { id: string })[] {
  const time = Date.now().toString(16).padStart(12, '0');
  return rows.map((row, index) => {
    const count = index.toString(16).padStart(6, '0');
    const id = `${time.slice(0, 8)}-${time.slice(8)}-7${count.slice(0, 3)}-8${count.slice(3)}-${randomUUID().slice(-12)}`;
    return { ...row, id };
  });
}
