import { Prisma } from '../db/generated/client';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;
export const PERIOD_MS = { minutes: MINUTE_MS, hours: HOUR_MS };

/** Milliseconds since 1970, both ends included. */
export interface Range {
  from: number;
  to: number;
}

export const floorTo = (at: number, periodMs: number) => Math.floor(at / periodMs) * periodMs;
export const ceilTo = (at: number, periodMs: number) => Math.ceil(at / periodMs) * periodMs;
export const isoOf = (at: number) => new Date(at).toISOString();

export const sqlTime = (at: number) => Prisma.sql`to_timestamp(${at / 1000}::float8)::timestamptz(3)`;
export const sqlMs = (expression: string) => Prisma.raw(`round(date_part('epoch', ${expression}) * 1000)`);
