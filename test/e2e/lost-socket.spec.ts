import { expect, type Page, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { button, card, collectErrors, diagramPart, expectSound, signIn, siteRow } from './screen';

let product: Product;
let devicePage: string;

test.beforeAll(async () => {
  product = await startProduct({ demo: true, admin: true });
  const { items } = await product.api('GET', '/devices');
  devicePage = `${product.origin}/devices/${items.find(({ name }) => name === 'Main transfer switch').id}`;
});
test.afterAll(() => product?.stop());

const banner = (page: Page) => page.getByRole('alert').filter({ hasText: 'Connection to GenDeck lost' });
const readings = (page: Page, quality: string) => card(page, 'Key readings').locator(`[data-quality=${quality}]`);

async function expectLive(page: Page) {
  await expect(diagramPart(page, 'load')).toHaveAttribute('data-state', 'live');
  await expect(banner(page)).toBeHidden();
  await expect(readings(page, 'stale')).toHaveCount(0);
  await expect(button(page, 'Off')).toBeEnabled();
}

async function expectNotLive(page: Page) {
  await expect(diagramPart(page, 'load')).toHaveAttribute('data-state', 'unknown');
  await expect(readings(page, 'good')).toHaveCount(0);
  await expect(readings(page, 'stale').first()).toHaveText(/^stale 2\d\d\.\d\sV$/);
  await expect(button(page, 'Off')).toBeDisabled();
  await expect(button(page, 'Off')).toHaveAccessibleDescription(/not live/);
}

async function openDevice(page: Page, user = product.admin) {
  await page.goto(devicePage);
  await signIn(page, user);
  await expectLive(page);
}

/** Gives a function that names the server's messages that no longer reach the page. */
async function filterSocket(page: Page) {
  let withheld: RegExp | null = null;
  await page.routeWebSocket(/socket\.io/, (socket) => {
    socket.connectToServer().onMessage((message) => {
      if (!withheld?.test(String(message))) socket.send(message);
    });
  });
  // Otherwise the page would rightly fall back on long polling.
  await page.route(/transport=polling/, (route) => route.abort());
  return (pattern: RegExp) => void (withheld = pattern);
}

test('a page says that the server has gone, and heals when it is back', async ({ page, context }) => {
  const errors = collectErrors(page);
  await openDevice(page);
  const [fleet, wall] = [await context.newPage(), await context.newPage()];
  await fleet.goto(product.origin);
  await wall.goto(`${product.origin}/wall`);
  const clinics = [fleet, wall].map((each) => siteRow(each, 'Example Harbour Clinic'));
  for (const clinic of clinics) await expect(clinic).toContainText(/Ready.*Utility/);
  await expectSound(wall);
  // The chart's script comes last, and could not be fetched from a server that has gone.
  await expect(card(page, 'Trend').getByRole('radiogroup').first()).toBeVisible();

  await product.kill();
  await expect(wall.getByRole('heading', { level: 1 })).toHaveText(/^Not live/);
  await expect(fleet.getByText('The state of your sites is unknown')).toBeVisible();
  for (const clinic of clinics) await expect(clinic).not.toContainText(/Utility|Auto/);
  await expect(banner(page)).toBeVisible();
  await expectNotLive(page);
  await expect(button(page, 'Fail the utility')).toBeDisabled();
  await expectSound(page);

  await product.start();
  await expectLive(page);
  for (const clinic of clinics) await expect(clinic).toContainText(/Ready.*Utility/);
  expect(errors).toEqual([]);
});

test('a socket that falls silent counts as lost, and a new one proves nothing until it brings values', async ({
  page,
}) => {
  const withhold = await filterSocket(page);
  await openDevice(page);

  withhold(/./);
  await expect(banner(page)).toBeVisible();
  await expectNotLive(page);

  withhold(/device\.updated/);
  await expect(banner(page)).toBeHidden();
  await expectNotLive(page);
});

test('after sleep, the values from before are stale although the pulses go on', async ({ page }) => {
  const withhold = await filterSocket(page);
  await openDevice(page);
  withhold(/device\.updated/);
  await page.clock.setSystemTime(Date.now() + 3_600_000);
  await expectNotLive(page);
});

test('after sleep, the fleet is not live until it has been fetched again', async ({ page }) => {
  await page.goto(product.origin);
  await signIn(page, product.admin);
  await expect(siteRow(page, 'Example Harbour Clinic')).toContainText('Just now');
  await page.route(/v1\/overview\?/, () => {});
  await page.clock.setSystemTime(Date.now() + 3_630_000);
  // Sooner than the unanswered request would time out.
  await expect(siteRow(page, 'Example Harbour Clinic')).toContainText(/Last known.*1h ago/, { timeout: 8000 });
});

test('an open page leads to sign-in when its user is removed', async ({ page }) => {
  const user = {
    name: 'Contractor',
    email: 'contractor@example.com',
    password: 'a long password too',
    role: 'operator',
  };
  const { id } = await product.api('POST', '/users', user);
  await openDevice(page, user);
  await product.api('DELETE', `/users/${id}`);
  await expect(page).toHaveURL(/\/sign-in\?next=%2Fdevices/);
});
