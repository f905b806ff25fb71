import { expect, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { button, card, collectErrors, diagramPart, expectSound, signIn } from './screen';

let product: Product;

test.beforeAll(async () => {
  product = await startProduct({ demo: true, admin: true });
});
test.afterAll(() => product?.stop());

test('an outage is listed, told and replayed, and its trend can be shared', async ({ page }) => {
  const errors = collectErrors(page);
  const { items } = await product.api('GET', '/devices');
  const { id, siteId, name } = items.find((device) => device.name === 'Main transfer switch');
  await page.goto(`${product.origin}/sites/${siteId}/incidents`);
  await signIn(page, product.admin);
  await expect(page.getByText('None in this period')).toBeVisible();

  await button(page, 'Fail the utility').click();
  await page.getByRole('link', { name: 'Utility outage' }).click();
  const step = (text: string) => card(page, 'Timeline').getByRole('button', { name: text });
  await expect(step('Load transferred')).toContainText(/after \d+–\d+ s/, { timeout: 60_000 });
  await expect(page.getByRole('heading', { name: 'Replay: this is the past, not live' })).toBeVisible();

  const headline = card(page, name).locator('[data-part=headline]');
  const slider = page.getByRole('slider', { name: 'Moment of the replay' });
  async function move(key: string, seconds: number) {
    for (let count = 0; count < seconds; count++) await slider.press(key);
  }
  const secondsLeft = () => slider.evaluate((input: HTMLInputElement) => Number(input.max) - input.valueAsNumber);
  await step('Load transferred').click();
  // A step's time is that of the controller that saw it first, and the switch may be a poll or two behind.
  await expect.poll(secondsLeft).toBeGreaterThan(3);
  await move('ArrowRight', 3);
  await expect(headline).toHaveAttribute('data-state', 'onGeneratorUtilityDead');
  await step('Utility lost').click();
  await move('ArrowRight', 3);
  await expect(headline).toHaveAttribute('data-tone', 'critical');
  await expect(headline).toBeInViewport();
  await move('ArrowLeft', 4);
  await expect(headline).not.toHaveAttribute('data-tone', 'critical');
  await button(page, 'Play').click();
  await expect(headline).toHaveAttribute('data-tone', 'critical');
  await button(page, 'Pause').click();
  await expectSound(page);

  await page.goto(`${product.origin}/trends?device=${id}&last=5m`);
  await expect(diagramPart(page, 'chart').first()).toContainText(/0\.0 to 2\d\d\.\d V/);
  await expect(page.getByText('Following the present')).toBeVisible();
  await page.getByRole('group', { name: 'Charts' }).press('+');
  await expect(page).toHaveURL(/from=.*to=/);
  await page.reload();
  await expect(page.getByText('Not following')).toBeVisible();
  await expectSound(page);
  expect(errors).toEqual([]);
});
