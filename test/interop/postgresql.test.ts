import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { occupyDatabase } from '@/server/db/embedded/visit';
import { migrate } from '@/server/db/migrate';
import { hasServices, startServices } from '../cluster/services';
import { contentsOf, gendeckOn, loadFixture, ownedDatabase, temporaryFolder } from '../support/backup';

test.runIf(hasServices)(
  'a backup goes from the embedded PostgreSQL to Debian’s and back, row for row',
  { timeout: 240_000 },
  async () => {
    const [dataDir, files] = [temporaryFolder(), temporaryFolder()];
    const [there, back] = [join(files, 'there'), join(files, 'back')];
    const services = await startServices();
    onTestFinished(() => services.stop());
    const serverUrl = services.env.DATABASE_URL;
    const url = await ownedDatabase(serverUrl, 'plain', (name) =>
      serverUrl.replace('gendeck@/postgres', `${name}@/${name}`),
    );
    const original = await occupyDatabase({ dataDir }, async (embedded) => {
      await loadFixture(embedded);
      await migrate(embedded);
      return contentsOf(embedded);
    });

    await gendeckOn(dataDir).succeeds('backup', there);
    await gendeckOn(files, url).succeeds('restore', there, '--send-waiting');
    expect(await contentsOf(url)).toEqual(original);
    await gendeckOn(files, url).succeeds('backup', back);
    await gendeckOn(dataDir).succeeds('restore', back, '--send-waiting', '--replace');
    expect(await occupyDatabase({ dataDir }, contentsOf)).toEqual(original);
  },
);
