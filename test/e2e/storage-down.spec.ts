import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { smartGenUnit, startStandIn } from '../support/stand-in';
import { button, card, collectErrors, expectSound, signIn } from './screen';

let product: Product;
test.beforeAll(async () => void (product = await startProduct({ admin: true })));
test.afterAll(() => product?.stop());

/** Pauses every process of the embedded PostgreSQL. Gives the function that lets them go on. */
function pauseDatabase() {
  const pid = Number.parseInt(readFileSync(join(product.dataDir, 'postgres', 'postmaster.pid'), 'utf8'));
  // Paused, the first process neither starts a child nor reaps one, so the list stays true.
  process.kill(pid, 'SIGSTOP');
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ').map(Number);
  children.forEach((child) => process.kill(child, 'SIGSTOP'));
  return () => [...children, pid].forEach((each) => process.kill(each, 'SIGCONT'));
}

test('an open page stays live while storage is down, says so, and shows a new alarm', async ({ page }) => {
  test.skip(process.platform !== 'linux', 'It finds the database’s processes in /proc');
  const errors = collectErrors(page);
  const unit = smartGenUnit('hgm8151');
  const standIn = await startStandIn({ 1: unit });
  const site = await product.api('POST', '/sites', { name: 'Plant room', timeZone: 'UTC' });
  const fields = { siteId: site.id, name: 'Generator', model: 'hgm8151', link: standIn.link, controlEnabled: true };
  const { id } = await product.api('POST', '/devices', fields);
  await page.goto(`${product.origin}/devices/${id}`);
  await signIn(page, product.admin);
  await expect(button(page, 'Auto')).toBeEnabled();
  const banner = page.getByRole('alert').filter({ hasText: 'Storage is down' });

  const resume = pauseDatabase();
  try {
    unit.holding[1] = 0b10;
    await expect(banner).toContainText('Shutdown: Overspeed', { timeout: 30_000 });
    await expect(button(page, 'Auto')).toBeDisabled();
    await expect(button(page, 'Auto')).toHaveAccessibleDescription(/Storage is down/);
    await expect(card(page, 'Key readings').locator('[data-quality=good]').first()).toBeVisible();
    await expect(page.getByRole('button', { name: 'Try again' })).toHaveCount(0);
    await expectSound(page);
  } finally {
    resume();
  }

  await expect(banner).toBeHidden({ timeout: 30_000 });
  await expect(page.getByRole('main').getByText('Overspeed').first()).toBeVisible();
  await expect(button(page, 'Auto')).toBeEnabled();
  expect(errors).toEqual([]);
  await standIn.close();
});
