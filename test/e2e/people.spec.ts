import { expect, test } from '@playwright/test';
import { TOTP } from 'otpauth';
import { type Product, startProduct } from '../support/product';
import { button, card, collectErrors, expectSound, signIn } from './screen';

const invited = { email: 'operator@example.com', password: 'correct horse battery' };

let product: Product;
test.beforeAll(async () => (product = await startProduct({ admin: true })));
test.afterAll(() => product?.stop());

test('someone is invited to one site, secures their account, and is removed', async ({ page, browser }) => {
  for (const name of ['Depot', 'Clinic']) await product.api('POST', '/sites', { name, timeZone: 'UTC' });
  const guest = await browser.newPage({ viewport: { width: 390, height: 844 } });
  const errors = [collectErrors(page), collectErrors(guest)];
  await page.goto(`${product.origin}/admin/people`);
  await signIn(page, product.admin);
  await button(page, 'Invite person').click();
  await page.getByLabel('Email').fill(invited.email);
  await page.getByRole('combobox', { name: 'Sites' }).selectOption('chosen');
  await page.getByLabel('Depot').check();
  await button(page, 'Create link').click();

  await guest.goto(await page.getByRole('code').innerText());
  await guest.getByLabel('Name').fill('Night shift');
  await guest.getByLabel('New password').fill(invited.password);
  await button(guest, 'Create account').click();
  await guest.getByRole('link', { name: 'Account' }).click();
  await expect(guest.getByRole('main')).toContainText('Viewer · Depot');

  await button(guest, 'New token').click();
  await guest.getByLabel('Name').fill('Wall display');
  await button(guest, 'Create token').click();
  await expect(guest.getByRole('code')).toContainText('gendeck_');
  await button(guest, 'Done').click();
  await expect(card(guest, 'API tokens')).toContainText('Never used');

  await button(guest, 'Turn on').click();
  await guest.getByLabel('Current password').fill(invited.password);
  await button(guest, 'Continue').click();
  const secret = (await guest.getByRole('code').innerText()).replaceAll(' ', '');
  await expectSound(guest);
  await guest.getByRole('textbox', { name: 'Code' }).fill(new TOTP({ secret }).generate());
  await guest.keyboard.press('Enter');
  const recoveryCodes = await guest.getByRole('dialog', { name: 'Recovery codes' }).getByRole('code').innerText();
  await button(guest, 'Done').click();

  await page.reload();
  await button(page, 'Sign-in of Night shift').click();
  await button(page, 'Create reset link').click();
  await guest.goto(await page.getByRole('code').innerText());
  await button(page, 'Done').click();
  await guest.getByLabel('New password').fill(`${invited.password}!`);
  await button(guest, 'Set password').click();
  await guest.getByRole('link', { name: 'Sign in' }).click();
  await guest.getByLabel('Email').fill(invited.email);
  await guest.getByLabel('Password').fill(`${invited.password}!`);
  await button(guest, 'Sign in').click();
  await guest.getByLabel('Code').fill(recoveryCodes.split('\n')[0]);
  await button(guest, 'Sign in').click();
  await expect(guest.getByRole('navigation', { name: 'Main' })).toBeVisible();

  await expectSound(page);
  await button(page, 'Delete Night shift').click();
  await button(page, 'Delete').click();
  await expect(guest).toHaveURL(/sign-in/);
  expect(errors.flat()).toEqual([]);
});
