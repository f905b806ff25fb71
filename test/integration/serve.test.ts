// These run the built product: `npm run build` comes first.
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { version } from '@/package.json';
import { createTestDatabase } from '../support/database';
import { launch, type Product, startProduct } from '../support/product';

const patiently = { timeout: 50_000, interval: 20 };

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-serve-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** A port that takes connections and never answers. */
async function silentPort() {
  const server = createServer((socket) => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, port: (server.address() as AddressInfo).port };
}

const serve = (flags: string[], env = {}) =>
  launch(['serve', '--port', '0', '--data-dir', newFolder(), ...flags], { env });

async function refusal(flags: string[], env = {}) {
  const { code, stdout, stderr } = await serve(flags, env).ended;
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^gendeck: .+\n$/);
  return stderr;
}

describe('a running GenDeck', () => {
  let product: Product;
  const pidFile = () => join(product.dataDir, 'postgres', 'postmaster.pid');
  const databasePid = () => Number.parseInt(readFileSync(pidFile(), 'utf8'));
  const siteNames = async () => (await product.api('GET', '/sites')).items.map(({ name }) => name);

  beforeAll(async () => {
    product = await startProduct({ admin: true, cwd: '/' });
    await product.api('POST', '/sites', { name: 'Hôpital', timeZone: 'UTC' });
  });
  afterAll(() => product?.stop());

  test('keeps a second one out of its folder, and is not disturbed by it', async () => {
    expect(await refusal(['--data-dir', product.dataDir])).toContain(`${product.dataDir} is in use`);
    expect(await siteNames()).toEqual(['Hôpital']);
  });

  test('starts again after SIGKILL with its data whole, in place of the database server that it left', async () => {
    const orphan = databasePid();
    await product.restart('SIGKILL');
    expect(await siteNames()).toEqual(['Hôpital']);
    expect(databasePid()).not.toBe(orphan);
  });

  test('stops on SIGTERM and leaves nothing running', async () => {
    const pid = databasePid();
    expect(await product.kill('SIGTERM')).toBe(0);
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    expect(existsSync(pidFile())).toBe(false);
  });
});

describe('while it starts', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)('%s during initdb does no harm', async (signal) => {
    const dataDir = newFolder();
    const { child, ended } = serve(['--data-dir', dataDir]);
    await expect.poll(() => readdirSync(dataDir).join(), patiently).toContain('postgres');
    child.kill(signal);
    expect(await ended).toMatchObject({ code: signal === 'SIGINT' ? 0 : null, stderr: '' });
    expect(existsSync(join(dataDir, 'postgres', 'postmaster.pid'))).toBe(false);

    const product = await startProduct({ dataDir });
    onTestFinished(() => product.stop());
    expect(product.setupLink).toContain(`${product.origin}/`);
  });

  test('it answers 503, and stops at once on SIGTERM', async () => {
    const [database, web] = [await silentPort(), await silentPort()];
    await once(web.server.close(), 'close');
    const { child, ended } = serve(['--port', `${web.port}`], {
      DATABASE_URL: `postgres://127.0.0.1:${database.port}`,
    });
    await once(database.server, 'connection');
    const answer = await fetch(`http://127.0.0.1:${web.port}/healthz`);
    expect([answer.status, (await answer.json()).error.code]).toEqual([503, 'starting']);
    child.kill('SIGTERM');
    expect(await ended).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});

test('uses DATABASE_URL in place of the embedded database, with true times whatever its zone', async () => {
  const { url, db, drop } = await createTestDatabase({ empty: true });
  onTestFinished(drop);
  await db.$executeRawUnsafe(`ALTER DATABASE ${new URL(url).pathname.slice(1)} SET timezone = 'Asia/Tokyo'`);
  const product = await startProduct({ admin: true, env: { DATABASE_URL: url } });
  onTestFinished(() => product.stop());
  await product.api('POST', '/sites', { name: 'Depot', timeZone: 'UTC' });
  expect(await db.$queryRaw`SELECT name FROM sites WHERE abs(extract(epoch FROM now() - created_at)) < 600`).toEqual([
    { name: 'Depot' },
  ]);
  expect(readdirSync(product.dataDir)).not.toContain('postgres');
});

describe('one clear line for', () => {
  test('a taken port', async () => {
    const { port } = await silentPort();
    expect(await refusal(['--port', `${port}`])).toContain(`Port ${port} on 127.0.0.1 is already in use`);
  });

  test('an unreachable database, without its password', async () => {
    const { server, port } = await silentPort();
    await once(server.close(), 'close');
    const line = await refusal([], { DATABASE_URL: `postgresql://user:hunter2@127.0.0.1:${port}/db` });
    expect(line).toContain(`Cannot connect to the database at 127.0.0.1:${port}`);
    expect(line).not.toContain('hunter2');
  });

  test('a data folder that is a file', async () => {
    const file = join(newFolder(), 'file');
    writeFileSync(file, '');
    expect(await refusal(['--data-dir', file])).toContain(`Cannot use the data folder ${file}`);
  });

  test('a bad setting or an unknown flag', async () => {
    expect(await refusal(['--port', 'http'])).toContain('--port must be');
    expect(await refusal(['--prot', '1'])).toContain("unknown option '--prot'");
  });
});

test('prints its version', async () => {
  expect(await launch(['--version']).ended).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});
