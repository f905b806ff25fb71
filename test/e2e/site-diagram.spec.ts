import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { button, collectErrors, diagramPart, expectSound, signIn } from './screen';

let product: Product;
test.beforeAll(async () => void (product = await startProduct({ demo: true, admin: true })));
test.afterAll(() => product?.stop());

test('an administrator rewires a site, and its diagram follows an outage on a phone', async ({ page }) => {
  const errors = collectErrors(page);
  const headline = diagramPart(page, 'headline');
  const diagram = page.getByRole('figure');
  const { items } = await product.api('GET', '/sites');
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(`${product.origin}/sites/${items.find(({ name }) => name === 'Placeholder College').id}`);
  await signIn(page, product.admin);
  await expect(headline).toHaveText('Both loads are on the utility.');
  await expect(diagram.getByRole('link', { name: 'Science block generator' })).toBeVisible();
  await expectSound(page);

  await page.getByRole('link', { name: 'Change the wiring' }).click();
  const fields = page.getByRole('group', { name: 'Science block switch' });
  const standby = fields.getByLabel('Generator (S2) input');
  await standby.selectOption({ label: 'Utility' });
  await button(page, 'Save wiring').click();
  await expect(standby).toHaveAccessibleDescription('The two inputs must have different sources.');
  await standby.selectOption({ label: 'Science block generator' });
  await fields.getByLabel('Name of its load').fill('Labs <b>');
  await expectSound(page);
  await button(page, 'Save wiring').click();
  await expect(page.getByRole('link', { name: 'Change the wiring' })).toBeVisible();
  await expect(diagram).toContainText('Labs <b>');

  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await button(page, 'Fail the utility').click();
  await expect(headline).toHaveText('Both loads have no power. The utility is down.');
  await expect(diagramPart(page, 'conductor-utility')).toHaveAttribute('data-state', 'dead');
  await expectSound(page);
  await expect(headline).toHaveText('Both loads are on generator power. The utility is down.', { timeout: 60_000 });
  await expect(diagramPart(page, 'switch')).toHaveAttribute('data-state', 'generator');

  await page.goto(`${product.origin}/admin/audit?action=site`);
  await page.getByText('Site wire').first().click();
  await expect(page.getByRole('definition').first()).toHaveText(
    /→ Fed by Utility and Science block generator\. Load: Labs <b>$/,
  );
  expect(errors).toEqual([]);
});
