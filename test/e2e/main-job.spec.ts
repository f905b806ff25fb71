import { gzipSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { type Product, startProduct } from '../support/product';
import { startStandIn } from '../support/stand-in';
import { button, card, collectErrors, diagramPart, expectSound, signIn, siteRow } from './screen';

const OPERATOR = { email: 'operator@example.com', password: 'another long password' };
const SEQUENCE = { timeout: 60_000 };

let product: Product;
test.beforeAll(async () => void (product = await startProduct({ demo: true })));
test.afterAll(() => product?.stop());

const goTo = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();

async function open(page: Page, device: string) {
  await goTo(page, 'Sites');
  await page.getByRole('link', { name: device, exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(device);
}

test('from the set-up link to a changed mode and an outage', async ({ page }) => {
  const errors = collectErrors(page);
  const dialog = page.getByRole('dialog');
  const control = card(page, 'Mode control');
  await page.setViewportSize({ width: 1440, height: 900 });

  await test.step('the first visit creates the administrator', async () => {
    await page.goto(product.origin);
    await expect(page.getByRole('heading', { name: 'Open the set-up link' })).toBeVisible();
    await page.goto(product.setupLink);
    await expect(page.getByText('the sites and readings are simulated')).toBeVisible();
    await page.getByLabel('Name').fill('Administrator');
    await page.getByLabel('Email').fill(product.admin.email);
    await page.getByLabel('Password').fill('short');
    await button(page, 'Create administrator').click();
    await expect(page.getByLabel('Password')).toHaveAccessibleDescription(/^Password must be 12 characters/);
    await page.getByLabel('Password').fill(product.admin.password);
    await button(page, 'Create administrator').click();
    await expect(siteRow(page, 'Example Harbour Clinic')).toContainText(/Ready.*Utility.*Auto.*None.*Just now/);
    await expect(siteRow(page, 'Radio Mast')).toContainText(/Ready.*Off-grid set/);
    await expect(page.getByRole('heading', { level: 2 })).toContainText([
      'Mockford Cold Store',
      'Example Harbour Clinic',
    ]);
    await expectSound(page);
  });

  await test.step('the search and the filter are kept in the address', async () => {
    await page.getByRole('button', { name: 'With alarms' }).click();
    await page.getByRole('searchbox').fill('generator');
    await page.reload();
    await expect(page.getByRole('searchbox')).toHaveValue('generator');
    await expect(page.getByRole('heading', { level: 2 })).toHaveText([/Mockford Cold Store/]);
    await button(page, 'Show all sites').click();
    await expect(siteRow(page, 'Radio Mast')).toBeVisible();
  });

  await test.step('the administrator adds a site, tests a connection and saves the device', async () => {
    await goTo(page, 'Admin');
    await expect(page.getByRole('main')).toBeFocused();
    await button(page, 'Add site').click();
    await dialog.getByLabel('Name').fill('Annex <b>');
    await dialog.getByLabel('Time zone').selectOption('America/Chicago');
    await button(page, 'Save').click();
    await page.getByRole('region', { name: 'Annex <b>' }).getByRole('link', { name: 'Add device' }).click();
    await page.getByLabel('Name').fill('Annex switch');

    const closed = await startStandIn({});
    await closed.close();
    await button(page, 'Use the spare ATS-245-DC').click();
    await page.getByLabel('Port').fill(String(closed.link.port));
    await button(page, 'Test connection').click();
    await expect(page.getByRole('main').getByRole('alert')).toContainText('refused');

    await button(page, 'Use the spare ATS-245-DC').click();
    await button(page, 'Test connection').click();
    await expect(page.getByText('The controller answered')).toBeVisible();
    await expect(page.locator('[data-quality=good]').first()).toHaveText(/^2\d\d\.\d\sV$/);
    await expect(page.getByRole('switch', { name: 'Allow remote control' })).not.toBeChecked();
    await expectSound(page);
    await button(page, 'Save device').click();
  });

  await test.step('the device page is live', async () => {
    await expect(diagramPart(page, 'switch')).toHaveAttribute('data-state', 'utility');
    const volts = card(page, 'Key readings').locator('[data-quality=good]').first();
    await expect(volts).not.toHaveText(await volts.textContent());
    // A device this new may have only one stored sample, which is drawn as a dot.
    await expect(card(page, 'Trend').locator('.recharts-curve, [data-part=lone-sample]').first()).toBeAttached();
    await expectSound(page);
  });

  await test.step('the fleet and device pages load at most 250 KB of script before the chart', async () => {
    for (const address of [product.origin, page.url()]) {
      const html = await (await page.request.get(address)).text();
      // A script marked noModule is only for browsers too old for the rest.
      const scripts = [...html.matchAll(/<script src="([^"]+)"(?![^>]*noModule)/g)].map(([, path]) => path);
      const bodies = await Promise.all(
        scripts.map(async (path) => (await page.request.get(product.origin + path)).body()),
      );
      const bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
      expect(bytes).toBeGreaterThan(100_000);
      expect(bytes).toBeLessThanOrEqual(250_000);
    }
  });

  await test.step('control is off until the administrator allows it', async () => {
    await expect(button(page, 'Off')).toBeDisabled();
    await expect(button(page, 'Off')).toHaveAccessibleDescription(/switched off for this device/);
    await page.getByRole('link', { name: 'Edit' }).click();
    await page.getByRole('switch', { name: 'Allow remote control' }).check();
    await button(page, 'Save device').click();
    await expect(button(page, 'Off')).toBeEnabled();
  });

  await test.step('an operator signs in on a phone', async () => {
    const data = { ...OPERATOR, name: 'Night shift', role: 'operator' };
    await expect(
      await page.request.post(`${product.origin}/api/v1/users`, { data, headers: { origin: product.origin } }),
    ).toBeOK();
    await goTo(page, 'Account');
    await button(page, 'Sign out').click();
    await page.waitForURL('**/sign-in');

    await page.setViewportSize({ width: 390, height: 844 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.goto(`${product.origin}/alarms`);
    await signIn(page, OPERATOR);
    await expect(page).toHaveURL(`${product.origin}/alarms`);
    await expect(page.getByRole('link', { name: 'Admin' })).toBeHidden();
  });

  await test.step('the operator acknowledges an alarm', async () => {
    const alarm = page.getByRole('listitem').filter({ hasText: 'Yard generator' });
    await alarm.getByRole('button', { name: 'Acknowledge' }).click();
    await dialog.getByLabel('Note').fill('Delivery ordered');
    await button(page, 'Acknowledge').click();
    await expect(alarm).toContainText('Acknowledged by Night shift');
    await expect(alarm).toContainText('Delivery ordered');
    await expectSound(page);
  });

  await test.step('the operator changes a mode, where the controller allows it', async () => {
    await open(page, 'Pump hall switch');
    await expect(button(page, 'Off')).toBeDisabled();
    await expect(control).toContainText('Remote control is disabled at the controller');

    await open(page, 'Annex switch');
    await button(page, 'Off').click();
    await expect(dialog).toContainText('no automatic standby power');
    await expect(button(page, 'Send command')).toBeDisabled();
    await dialog.getByLabel('to confirm').fill('Annex switch');
    await expectSound(page);
    await button(page, 'Send command').click();
    await expect(dialog.getByRole('status')).toContainText('Confirmed');
    await button(page, 'Close').click();
    await expect(button(page, 'Off')).toHaveAttribute('aria-current', 'true');
    await expect(page.getByText('Not in Auto', { exact: true })).toBeVisible();
    await expect(card(page, 'Recent commands').getByRole('listitem')).toHaveText([/Confirmed.*Night shift.*C[SD]T/]);
  });

  await test.step('the diagram follows an outage and the return', async () => {
    await open(page, 'Main transfer switch');
    await button(page, 'Fail the utility').click();
    await expect(diagramPart(page, 'source-utility')).toHaveAttribute('data-state', 'dead');
    await expect(diagramPart(page, 'load')).toHaveAttribute('data-state', 'dead');
    await expect(diagramPart(page, 'switch')).toHaveAttribute('data-state', 'generator', SEQUENCE);
    await expect(diagramPart(page, 'load')).toHaveAttribute('data-state', 'live');
    await button(page, 'Restore the utility').click();
    await expect(diagramPart(page, 'switch')).toHaveAttribute('data-state', 'utility', SEQUENCE);
    await expect(diagramPart(page, 'source-generator')).toHaveAttribute('data-state', 'dead', SEQUENCE);
  });

  expect(errors).toEqual([]);
});
