import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { kutaiUnit, type StandIn, startStandIn } from '../support/stand-in';
import { button, card, collectErrors, expectSound, signIn } from './screen';

let product: Product;
let controller: StandIn;

test.beforeAll(async () => {
  product = await startProduct({ admin: true });
  controller = await startStandIn({ 1: kutaiUnit('ATS-245-DC') });
});
test.afterAll(() => Promise.all([product?.stop(), controller?.close()]));

test('an empty installation is filled, corrected and emptied again', async ({ page }) => {
  const errors = collectErrors(page);
  const dialog = page.getByRole('dialog');
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(product.origin);
  await signIn(page, product.admin);
  await expect(page.getByText('simulated')).toHaveCount(0);

  await page.getByRole('link', { name: 'Add your first site' }).click();
  await button(page, 'Add site').click();
  await button(page, 'Save').click();
  await expect(dialog.getByLabel('Name')).toHaveAccessibleDescription('Name must not be empty.');
  await expect(dialog.getByLabel('Name')).toBeFocused();
  await dialog.getByLabel('Name').fill('Depot');
  await page.keyboard.press('Enter');

  await page.getByRole('link', { name: 'Add device' }).click();
  await page.getByLabel('Name').fill('Gate switch');
  await page.getByLabel('Model').selectOption('hgm8151');
  await page.getByLabel('Host').fill(controller.link.host);
  await page.getByLabel('Port').fill('70000');
  await button(page, 'Test connection').click();
  await expect(page.getByLabel('Port')).toHaveAccessibleDescription(/^Port must/);
  await page.getByLabel('Port').fill(String(controller.link.port));
  await button(page, 'Test connection').click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('The test failed');
  await page.getByLabel('Model').selectOption('ats-245-dc');
  await expect(page.getByText('The test failed')).toBeHidden();
  await button(page, 'Save device').click();

  await page.getByRole('link', { name: 'All points' }).click();
  await page.getByRole('searchbox').pressSequentially('utility frequency');
  await expect(page).toHaveURL(/\?q=utility\+frequency$/);
  await expect(page.getByRole('term').first()).toContainText('Utility frequency');
  await expect(page.getByRole('definition').first()).toHaveText(/^0\.0\sHz$/);
  await controller.close();
  await expect(page.getByText('No contact with this controller')).toBeVisible();
  await expect(page.getByRole('definition').first()).toHaveText(/^stale/);
  await expectSound(page);
  await controller.listen();
  await expect(page.getByText('No contact with this controller')).toBeHidden();

  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(card(page, 'Key readings')).toBeVisible();
  const devicePage = page.url();
  await page.getByRole('link', { name: 'Admin' }).click();
  await button(page, 'Delete Depot').click();
  await expect(dialog).toContainText('still has a device');
  await expect(button(page, 'Delete')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Delete Depot')).toBeFocused();
  for (const name of ['Gate switch', 'Depot']) {
    await button(page, `Delete ${name}`).click();
    await button(page, 'Delete').click();
    await expect(dialog).toBeHidden();
  }
  await expect(page.getByText('No sites yet')).toBeVisible();
  await expectSound(page);

  await page.goto(devicePage);
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  expect(errors).toEqual([]);
});
