import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { smartGenUnit, startStandIn } from '../support/stand-in';
import { button, card, collectErrors, expectSound, signIn } from './screen';

let product: Product;
let controller: Awaited<ReturnType<typeof startStandIn>>;
const unit = smartGenUnit('hgm8151');
test.beforeAll(async () => {
  product = await startProduct({ admin: true });
  controller = await startStandIn({ 1: unit });
});
test.afterAll(async () => {
  await product?.stop();
  await controller?.close();
});

test('a flood of alarms, from one tap on a phone to maintenance', async ({ page }) => {
  const errors = collectErrors(page);
  const site = await product.api('POST', '/sites', { name: 'Harbour clinic', timeZone: 'Europe/Oslo' });
  const { link } = controller;
  const device = await product.api('POST', '/devices', { siteId: site.id, name: 'Generator', model: 'hgm8151', link });
  const inState = async (state: string) => (await product.api('GET', `/alarms?state=${state}`)).items;
  const rows = page.getByRole('main').getByRole('listitem');
  const dialog = page.getByRole('dialog');

  await page.goto(`${product.origin}/alarms`);
  await signIn(page, product.admin);
  await button(page, 'Sound is off').click();
  unit.holding[1] = 0xfff;
  await expect(rows).toHaveCount(12);
  await expect(page.getByText('Alarm flood')).toBeVisible();
  await expectSound(page);

  await page.getByRole('searchbox').fill('emergency');
  await expect(page).toHaveURL(/q=emergency/);
  await page.setViewportSize({ width: 390, height: 844 });
  await rows.getByRole('link', { name: 'Emergency' }).click();
  await expect(page.getByText('Readings when it was raised')).toBeVisible();
  await expectSound(page);
  await button(page, 'Acknowledge').click();
  await expect(page.getByText('Acknowledged by')).toBeVisible();

  await button(page, 'Shelve “Emergency stop (shutdown)”').click();
  await dialog.getByLabel('Reason').fill('Button is being replaced');
  await dialog.getByRole('button', { name: 'Shelve' }).click();
  await expect(button(page, 'Unshelve')).toBeVisible();

  await page.goto(`${product.origin}/devices/${device.id}/alarms`);
  await page.getByLabel('Select all 11').check();
  await expectSound(page);
  await button(page, 'Acknowledge 11 alarms').click();
  await dialog.getByRole('button', { name: 'Acknowledge' }).click();
  await expect.poll(() => inState('acknowledged')).toHaveLength(11);

  await button(page, 'Take out of service').click();
  await dialog.getByLabel('Reason').fill('Yearly service');
  await dialog.getByRole('button', { name: 'Take out of service' }).click();
  await expect(card(page, 'Shelved and out of service')).toContainText('Yearly service');
  expect(await inState('outOfService')).toHaveLength(12);

  await page.getByRole('group', { name: 'Not in AUTO' }).getByLabel('Delay').fill('300');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved')).toBeVisible();
  expect((await product.api('GET', `/devices/${device.id}/alarm-settings`)).notInAuto.delaySeconds).toBe(300);
  expect(errors).toEqual([]);
});
