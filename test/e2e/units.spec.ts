import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { button, card, collectErrors, expectSound, signIn } from './screen';

let product: Product;
test.beforeAll(async () => void (product = await startProduct({ demo: true, admin: true })));
test.afterAll(() => product?.stop());

test('a user’s units are kept and followed, while the API stays in the controller’s', async ({ page }) => {
  const errors = collectErrors(page);
  const { id } = (await product.api('GET', '/devices')).items.find(({ model }) => model === 'hgm8151');
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(product.origin);
  await signIn(page, product.admin);

  await page.goto(`${product.origin}/account`);
  await page.getByRole('radio', { name: '°F' }).click();
  await page.getByRole('radio', { name: 'bar' }).click();
  await expect
    .poll(() => product.api('GET', '/me/preferences'))
    .toEqual({ temperatureUnit: 'fahrenheit', pressureUnit: 'bar' });

  await page.goto(`${product.origin}/devices/${id}`);
  const readings = card(page, 'Key readings');
  await expect(readings).toContainText('up to 212 °F · typical');
  await expect(readings).toContainText(/0\.00\sbar/);
  await expect(readings).not.toContainText(/°C|kPa/);
  await expect(readings.locator('[data-outside]')).toHaveCount(0);
  await expectSound(page);

  const tabs = page.getByRole('navigation', { name: 'Device' });
  await tabs.getByRole('link', { name: 'Alarms' }).click();
  await page.getByRole('link', { name: 'Rules', exact: true }).click();
  await button(page, 'Engine cold').click();
  await page.getByLabel('Alarm when').selectOption('above');
  await page.getByLabel('Limit (°F)').fill('41');
  await page.getByLabel('Deadband (°F)').fill('9');
  await page.getByLabel('Name').fill('Warm');
  await button(page, 'Save').click();
  await expect(card(page, 'Rules')).toContainText(/above 41\s°F/);
  const { items } = await product.api('GET', `/devices/${id}/rules`);
  expect(items.find(({ name }) => name === 'Warm')).toMatchObject({ value: 5, deadband: 5, unit: '°C' });

  await tabs.getByRole('link', { name: 'Overview' }).click();
  await expect(readings).toContainText('up to 41 °F · your rule');
  await expect(readings.locator('[data-outside=high]')).toContainText('High');
  expect(errors).toEqual([]);
});
