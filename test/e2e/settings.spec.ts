import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { button, card, collectErrors, expectSound, signIn } from './screen';

const DEVICE = 'Main transfer switch';

let product: Product;
test.beforeAll(async () => void (product = await startProduct({ demo: true, admin: true })));
test.afterAll(() => product?.stop());

test('the guided write, from the form to the history', async ({ page }) => {
  const errors = collectErrors(page);
  const { id } = (await product.api('GET', '/devices')).items.find(({ name }) => name === DEVICE);
  const commands = async () =>
    (await product.api('GET', `/devices/${id}/commands`)).items.map(({ command }) => command);
  const limit = page.getByRole('textbox', { name: 'Utility high voltage limit' });
  const outOfAuto = page.getByText('This device is in Off, not in Auto');

  async function switchTo(mode: string) {
    const dialog = page.getByRole('dialog');
    await button(page, `Switch to ${mode}…`).click();
    await dialog.getByLabel('to confirm').fill(DEVICE);
    await dialog.getByRole('button', { name: 'Send command' }).click();
    await expect(dialog).toContainText('Confirmed');
    await dialog.getByRole('button', { name: 'Close' }).click();
  }

  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(product.origin);
  await signIn(page, product.admin);
  await page.goto(`${product.origin}/devices/${id}/settings`);

  await test.step('a value between two steps is refused beside its field', async () => {
    await limit.fill('265');
    await page.getByRole('searchbox').fill('cool');
    await button(page, 'Review').click();
    await expect(limit).toBeFocused();
    await expect(limit).toHaveAccessibleDescription(/nearest values are 260 and 270/);
    await expectSound(page);
    await limit.fill('270,0');
    await button(page, 'Review').click();
    await expect(card(page, 'Old and new values')).toContainText(/250\sV270\sV/);
    await expect(page.getByText('The site will have no automatic standby power')).toBeVisible();
    expect(await commands()).toEqual([]);
  });

  await test.step('a reload in Off loses neither the warning nor the typing', async () => {
    await switchTo('Off');
    await page.reload();
    await expect(outOfAuto).toBeVisible();
    await expect(limit).toHaveValue('270,0');
    await button(page, 'Review').click();
  });

  await test.step('the write is verified, and Auto waits for a click', async () => {
    await button(page, 'Write 1 value').click();
    await expect(page.getByText('Took', { exact: true })).toBeVisible();
    await expect(outOfAuto).toBeVisible();
    await expectSound(page);
    expect(await commands()).toEqual(['settings.write', 'mode.off']);
    await switchTo('Auto');
    await button(page, 'Finish').click();
    await expect(outOfAuto).toBeHidden();
    await expect(limit).toHaveValue('270');
  });

  await test.step('the history has the change, and offers the way back', async () => {
    await page.getByRole('radio', { name: 'History' }).check();
    await expect(page.getByText('Through GenDeck, by')).toBeVisible();
    await button(page, 'Restore').last().click();
    await button(page, 'Review').click();
    await expect(card(page, 'Old and new values')).toContainText(/270\sV250\sV/);
  });
  expect(errors).toEqual([]);
});
