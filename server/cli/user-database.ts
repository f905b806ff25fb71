import { connectDb, type Db } from '../db/client';
import { visitDatabase } from '../db/embedded/visit';
import { migrate } from '../db/migrate';
import type { Settings } from '../settings';

/** Runs `work` on an installation's database, whether or not its server is running. */
export const withDatabase = <Result>(settings: Settings, work: (db: Db) => Promise<Result>) =>
  visitDatabase(settings, async (url) => {
    await migrate(url);
    const db = connectDb(url);
    return work(db).finally(() => db.$disconnect());
  });
