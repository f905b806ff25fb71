import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from './generated/client';

export type Db = PrismaClient;

export const connectDb = (connectionString: string): Db =>
  new PrismaClient({ adapter: new PrismaPg({ connectionString }) });
