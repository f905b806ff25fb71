// Installs GenDeck outside the checkout as its users do, with the real npm, and runs the demo from there.
import { execFile } from 'node:child_process';
import { chmodSync, chownSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { type ProductOptions, startProduct } from '../support/product';

const CHECKOUT = join(import.meta.dirname, '../..');
const NOBODY = 65534;
const scratch = mkdtempSync(join(tmpdir(), 'gendeck-package-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// A user's shell has none of what `npm test` and the test runner add.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|npm_config_(local_|global_)?prefix|GIT_\w+)$/.test(name)),
);
const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env: env as NodeJS.ProcessEnv })).stdout;

async function install(name: string, ...args: string[]) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);
  return [join(folder, 'node_modules', '.bin', 'gendeck')];
}

async function expectDemoToRun(options: ProductOptions) {
  const product = await startProduct({ demo: true, admin: true, cwd: '/', ...options });
  try {
    const statuses = async () => (await product.api('GET', '/devices')).items.map(({ status }) => status);
    await expect.poll(statuses, { timeout: 60_000 }).toContain('online');

    const page = await fetch(product.origin, { headers: { accept: 'text/html' } });
    expect([page.status, page.headers.get('x-powered-by')]).toEqual([200, null]);
    expect(page.headers.get('cache-control')).not.toContain('s-maxage');
    const assets = new Set((await page.text()).match(/\/_next\/static\/[^"\\?]+/g));
    expect([...assets].map((path) => path.split('.').at(-1))).toEqual(expect.arrayContaining(['js', 'css']));
    for (const path of assets) {
      const asset = await fetch(product.origin + path);
      expect([path, asset.status, (await asset.text()).length > 0]).toEqual([path, 200, true]);
    }
    expect(await product.kill()).toBe(0);
  } finally {
    await product.stop();
  }
}

test('runs from `npm pack`, with install scripts skipped, for any user and under a private folder', async () => {
  const tarball = (await run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', scratch)).trim();
  const command = await install('from tarball é', '--ignore-scripts', join(scratch, tarball));

  if (process.getuid?.() === 0) {
    // First as an ordinary user, who may not write to the package and so cannot mend what the scripts left undone.
    const dataDir = join(scratch, 'data of nobody');
    mkdirSync(dataDir);
    chownSync(dataDir, NOBODY, NOBODY);
    chmodSync(scratch, 0o755);
    await expectDemoToRun({ command, dataDir, uid: NOBODY, gid: NOBODY, env: { HOME: '/nonexistent' } });
    chmodSync(scratch, 0o700);
  }
  await expectDemoToRun({ command });
});

test('runs from a git URL', async () => {
  // A repository of the files as they are now, so that what is tested includes what is not yet committed.
  const repository = join(scratch, 'repository');
  const files = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(CHECKOUT, name)))) {
    cpSync(join(CHECKOUT, file), join(repository, file));
  }
  // The pages take longest, and `npm test` has just built them from these files. The install builds all the rest.
  const filter = (path: string) => !/\.next[\\/](cache|node_modules)$|\.map$/.test(path);
  cpSync(join(CHECKOUT, '.next'), join(repository, '.next'), { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  for (const args of [['init'], ['add', '--force', '.'], ['commit', '--quiet', '-m', 'Snapshot']]) {
    await run(repository, 'git', ...settings, ...args);
  }
  await expectDemoToRun({ command: await install('from-git', `git+${pathToFileURL(repository).href}`) });
});
