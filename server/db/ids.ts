import { randomUUID } from 'node:crypto';

let last = { ms: 0, count: 0 };

/** A version 7 id, as Prisma would give a row. Each is above the one before. */
export function newId(): string {
  const ms = Date.now();
  last = ms > last.ms ? { ms, count: 0 } : { ms: last.ms, count: last.count + 1 };
  const time = last.ms.toString(16).padStart(12, '0');
  const count = last.count.toString(16).padStart(6, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${count.slice(0, 3)}-8${count.slice(3)}-${randomUUID().slice(-12)}`;
}

export const withIds = <Row extends object>(rows: Row[]) => rows.map((row) => ({ ...row, id: newId() }));
