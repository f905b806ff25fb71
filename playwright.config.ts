import { defineConfig } from '@playwright/test';
import { browserOptions } from './test/support/browser';

export default defineConfig({
  testDir: 'test/e2e',
  // Each test file runs the product and a database of its own, which with a browser is enough for two cores.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: browserOptions(), actionTimeout: 20_000, screenshot: 'only-on-failure' },
});
