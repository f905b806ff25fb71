import { expect, test } from '@playwright/test';
import { startProduct } from '../support/product';
import { button, collectErrors, expectSound, signIn } from './screen';

const WIDTHS = { desk: { width: 1440, height: 900 }, phone: { width: 390, height: 844 } };
const password = 'a long test password';
let product, site, generator, alarm;

const first = async (path, matches: (item) => boolean = () => true) =>
  (await product.api('GET', path)).items.find(matches);
const latestRecords = () =>
  Promise.all(['outages', 'runs', 'test-records'].map((list) => first(`/${list}?siteId=${site.id}`)));

test.beforeAll(async () => {
  product = await startProduct({ demo: true, admin: true, env: { GENDECK_DEMO_DAYS: '35' } });
  for (const role of ['viewer', 'operator']) {
    await product.api('POST', '/users', { name: `Test ${role}`, email: `${role}@example.com`, password, role });
  }
  site = await first('/sites', ({ name }) => name === 'Example Harbour Clinic');
  generator = await first(`/devices?siteId=${site.id}`, ({ kind }) => kind === 'generator');
  // The demo makes its past in the background.
  await expect.poll(latestRecords, { timeout: 120_000 }).not.toContain(undefined);
  await expect.poll(async () => (alarm = await first('/alarms?state=active'))).toBeTruthy();
});
test.afterAll(() => product?.stop());

/** Opens each page, waits for its data, and holds it to axe and to the screen's width. */
async function visit(page, paths: string[]) {
  for (const path of paths) {
    await test.step(path, async () => {
      await page.goto(product.origin + path);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
      await expectSound(page);
    });
  }
}

for (const [width, viewport] of Object.entries(WIDTHS)) {
  test.describe(`at ${width} width`, () => {
    test.use({ viewport, colorScheme: width === 'desk' ? 'light' : 'dark' });
    let errors;

    async function enter(page, role) {
      errors = collectErrors(page);
      page.on('response', (answer) => answer.status() >= 400 && errors.push(`${answer.status()} ${answer.url()}`));
      await page.goto(`${product.origin}/sign-in`);
      await signIn(page, { email: `${role}@example.com`, password });
    }
    test.afterEach(() => expect(errors).toEqual([]));

    test('a viewer goes from the fleet to a generator, reads every record, and can change nothing', async ({
      page,
    }) => {
      await enter(page, 'viewer');
      await page.getByRole('link', { name: site.name }).first().click();
      await page.getByRole('link', { name: generator.name }).first().click();
      await expect(page.getByRole('heading', { level: 1, name: generator.name })).toBeVisible();
      await expect(button(page, 'Off')).toBeDisabled();
      await expect(page.getByRole('link', { name: 'Admin', exact: true })).toHaveCount(0);

      const [outage, run, record] = await latestRecords();
      const ofSite = ['', '/incidents', `/incidents/outages/${outage.id}`, `/incidents/runs/${run.id}`, '/tests'];
      await visit(page, [
        ...['/', '/wall', '/alarms', `/trends?device=${generator.id}`],
        ...[...ofSite, `/tests/${record.id}`, '/calendar', '/events'].map((tab) => `/sites/${site.id}${tab}`),
        ...['', '/trends', '/points', '/diagnostics'].map((tab) => `/devices/${generator.id}${tab}`),
        `/alarms/${alarm.id}`,
      ]);
      await expect(button(page, 'Acknowledge')).toHaveCount(0);
    });

    test('an operator takes a generator out of Auto and back', async ({ page }) => {
      await enter(page, 'operator');
      await visit(page, ['/account', `/devices/${generator.id}/alarms`, `/devices/${generator.id}/control`]);
      for (const mode of ['Manual', 'Auto']) {
        await button(page, mode).click();
        const dialog = page.getByRole('dialog');
        await dialog.getByRole('textbox').fill(generator.name);
        await expectSound(page);
        await expect(button(page, 'Send command')).toBeEnabled();
        await dialog.getByRole('textbox').press('Enter');
        await expect(dialog.getByText('The controller shows the result')).toBeVisible();
        await page.keyboard.press('Escape');
        await expect
          .poll(async () => (await product.api('GET', `/devices/${generator.id}`)).mode)
          .toBe(mode.toLowerCase());
      }
    });

    test('an administrator names an input, and finds that in the audit log', async ({ page }) => {
      await enter(page, 'admin');
      const transferSwitch = await first(`/devices?siteId=${site.id}`, ({ kind }) => kind === 'switch');
      const pages = ['', '/devices/new', '/import', '/people', '/channels', '/storage', '/system'];
      await visit(page, [
        ...pages.map((path) => `/admin${path}`),
        `/sites/${site.id}/wiring`,
        `/devices/${transferSwitch.id}/settings`,
        `/devices/${generator.id}/rules`,
        `/devices/${generator.id}/points`,
      ]);
      await button(page, 'Name inputs').click();
      await page.getByRole('dialog').getByLabel('Input 3', { exact: true }).fill(`Day tank leak, ${width}`);
      await button(page, 'Save').click();
      await expect(page.getByRole('dialog')).toHaveCount(0);

      await visit(page, ['/admin/audit?action=device']);
      await page.getByText('Device update').first().click();
      await expect(page.getByText(`Day tank leak, ${width}`).first()).toBeVisible();
    });
  });
}
