import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const siteRow = (page: Page, name: string) =>
  page.getByRole('listitem').filter({ has: page.getByRole('heading', { name }) });
export const diagramPart = (page: Page, name: string) => page.locator(`[data-part="${name}"]`);

/** Collects what the page throws or logs as an error. The browser's own lines about failed requests are left out. */
export function collectErrors(page: Page) {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    const isNetwork = /^(Failed to load resource|WebSocket connection)/.test(message.text());
    if (message.type() === 'error' && !isNetwork) errors.push(message.text());
  });
  return errors;
}

/** No axe violation, and nothing wider than the screen. */
export async function expectSound(page: Page) {
  // Half way through a transition, a button has colours that it has neither before nor after.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.evaluate(readFileSync(AXE, 'utf8'));
  const faults = await page.evaluate(async () => {
    const { violations } = await window.axe.run();
    const overflows = document.documentElement.scrollWidth > window.innerWidth;
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...(overflows ? ['wider than the screen'] : []),
    ];
  });
  expect(faults).toEqual([]);
}

export async function signIn(page: Page, { email, password }: { email: string; password: string }) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await button(page, 'Sign in').click();
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
}
