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

test('a list in a legacy code page is corrected, imported, paged and searched', async ({ page }) => {
  const errors = collectErrors(page);
  const address = `127.0.0.1;${controller.link.port}`;
  async function upload(model: string) {
    const others = Array.from({ length: 60 }, (_, index) => `Depot;Switch ${index};ats-245-dc;${address};${index + 2}`);
    const lines = ['Our plant', 'Site;Name;Model;Host;Port;Unit;Control', `Zürich;Main;${model};${address};1;yes`];
    const buffer = Buffer.from([...lines, ...others].join('\r\n'), 'latin1');
    await page.locator('input[type=file]').setInputFiles({ name: 'plant.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('radio', { name: 'Zürich Western European', exact: true }).click();
  }
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${product.origin}/admin`);
  await signIn(page, product.admin);
  await page.getByRole('link', { name: 'Import or export' }).click();

  await upload('ATS 999');
  await expect(card(page, 'Preview').getByRole('listitem')).toContainText(/Row 3.*ATS 999/);
  await expect(button(page, 'Import')).toBeHidden();
  await expectSound(page);

  await page.setViewportSize({ width: 1440, height: 900 });
  await upload('ATS 245 DC');
  await page.getByLabel('Time zone for new sites').selectOption('Europe/Zurich');
  await expect(card(page, 'Sites')).toContainText('Zürich · New site, in Europe/Zurich');
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByRole('switch', { name: 'Allow remote control of 1 device' }).check();
  await expectSound(page);
  await button(page, 'Import').click();
  await expect(page.getByText('61 new, 0 changed, 0 unchanged. 2 new sites.')).toBeVisible();
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export as Excel' }).click();
  await page.locator('input[type=file]').setInputFiles(await (await download).path());
  await expect(page.getByText('already has everything')).toBeVisible();

  await page.getByRole('main').getByRole('link', { name: 'Administration' }).click();
  await expect(page.getByText('2 sites, 61 devices')).toBeVisible();
  await expect(button(page, 'Delete Main')).toBeHidden();
  await button(page, 'Next').click();
  await expect(button(page, 'Delete Main')).toBeVisible();
  await page.getByRole('searchbox').fill('zürich');
  await expect(page.getByText('1 site, 1 device')).toBeVisible();
  await button(page, 'Delete Main').click();
  await expect(page.getByRole('dialog')).toContainText(/What goes.*alarm rules.*What stays.*test records/);
  await expectSound(page);
  expect(errors).toEqual([]);
});
