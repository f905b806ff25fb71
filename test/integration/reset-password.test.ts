import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startTestParts } from '../support/parts';
import { launch, startProduct } from '../support/product';
import { callerOf } from '../support/test-server';

const reset = (args, env) => launch(['reset-password', ...args], { env }).ended;
const passwordIn = ({ stdout }) => / is: (\S+)/.exec(stdout)?.[1];
const signIn = (origin, email, password) => callerOf(origin).api('POST', '/session', { email, password });

test('it works on the embedded database, with the server running and stopped', async () => {
  const product = await startProduct({ admin: true });
  onTestFinished(() => product.stop());
  const { email } = product.admin;
  const args = [email.toUpperCase(), '--data-dir', product.dataDir];
  const first = passwordIn(await reset(args));
  expect((await signIn(product.origin, email, first)).status).toBe(200);

  await product.kill();
  const second = passwordIn(await reset(args));
  await product.start();
  expect((await signIn(product.origin, email, first)).status).toBe(401);
  expect((await signIn(product.origin, email, second)).status).toBe(200);
}, 180_000);

test('on an external database it ends sessions, and turns off the second factor when asked', async () => {
  const app = await startTestParts();
  onTestFinished(() => app.stop());
  const { user, api } = await app.signIn('viewer');
  await app.db.totp.create({ data: { userId: user.id, secret: 'AAAA', enabled: true, recoveryHashes: [] } });
  const result = await reset([user.email, '--disable-totp'], { DATABASE_URL: app.databaseUrl });
  expect((await api('GET', '/me')).status).toBe(401);
  expect((await signIn(app.origin, user.email, passwordIn(result))).status).toBe(200);
  expect(await app.db.auditEntry.count({ where: { action: { in: ['user.resetPassword', 'user.disableTotp'] } } })).toBe(
    2,
  );
});

test('a folder with no data is named, and left empty', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-empty-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(await reset(['a@example.com', '--data-dir', folder])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`no GenDeck data in ${folder}`),
  });
  expect(readdirSync(folder)).toEqual([]);
});
