// Makes the pictures in docs/images again, from the demo: npm run screenshots
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { button, signIn } from './e2e/screen';
import { launchBrowser } from './support/browser';
import { startProduct } from './support/product';

const FOLDER = join(import.meta.dirname, '../docs/images');
const PATIENCE = { timeout: 240_000 };

const product = await startProduct({ demo: true, admin: true, env: { GENDECK_DEMO_DAYS: '90' } });
const browser = await launchBrowser();
const list = async (path) => (await product.api('GET', path)).items;

async function open(options) {
  const page = await browser.newPage({ reducedMotion: 'reduce', timezoneId: 'UTC', ...options });
  await page.goto(`${product.origin}/sign-in`);
  await signIn(page, product.admin);
  return page;
}

async function shoot(page, name, path, prepare = async () => {}) {
  await page.goto(product.origin + path);
  await page.getByRole('heading', { level: 1 }).waitFor();
  await prepare();
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0, PATIENCE);
  // Charts and the first pushes come a moment after the data.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(FOLDER, `${name}.png`) });
}

try {
  const site = (await list('/sites')).find(({ name }) => name === 'Example Harbour Clinic');
  const generator = (await list(`/devices?siteId=${site.id}`)).find(({ kind }) => kind === 'generator');
  // The demo makes its past in the background.
  await expect.poll(async () => (await list(`/outages?siteId=${site.id}`)).length, PATIENCE).toBeGreaterThan(0);

  const desk = await open({ viewport: { width: 1440, height: 960 } });
  await shoot(
    desk,
    'outage',
    `/sites/${site.id}/incidents/outages/${(await list(`/outages?siteId=${site.id}`))[0].id}`,
  );
  await shoot(desk, 'tests', `/sites/${site.id}/tests`);
  await shoot(desk, 'audit', '/admin/audit');
  const [{ model, link }] = await list('/demo/spares');
  await shoot(desk, 'add-device', `/admin/devices/new?site=${site.id}`, async () => {
    await desk.locator('[name=model]').selectOption(model);
    await desk.locator('[name="link.host"]').fill(link.host);
    await desk.locator('[name="link.port"]').fill(String(link.port));
    await button(desk, 'Test connection').click();
  });

  await product.api('PUT', `/demo/sites/${site.id}/utility`, { failed: true });
  const onGenerator = async () =>
    (await list(`/alarms?siteId=${site.id}&state=active`)).find(({ point }) => point === 'derived.onGenerator');
  await expect.poll(onGenerator, PATIENCE).toBeTruthy();
  await shoot(desk, 'fleet', '/');
  await shoot(desk, 'site', `/sites/${site.id}`);
  await shoot(desk, 'device', `/devices/${generator.id}`);

  const phone = await open({ viewport: { width: 390, height: 844 }, colorScheme: 'dark' });
  await shoot(phone, 'phone-fleet', '/');
  await shoot(phone, 'phone-alarm', `/alarms/${(await list(`/alarms?siteId=${site.id}&state=unacknowledged`))[0].id}`);
} finally {
  await browser.close();
  await product.stop();
}
