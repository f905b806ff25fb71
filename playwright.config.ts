import { defineConfig } from '@playwright/test';
import { browserOptions } from './test/support/browser';

export default defineConfig({
  testDir: 'test/e2e',
  // Each test file runs a browser, the product and a database of its own, and spends half its time waiting.
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: browserOptions(), actionTimeout: 20_000, screenshot: 'only-on-failure' },
});
