import { defineConfig } from 'vitest/config';

const resolve = { alias: { '@': import.meta.dirname } };

export default defineConfig({
  resolve,
  test: {
    // The default on two cores is one, and these tests spend much of their time waiting for polls.
    maxWorkers: 3,
    projects: [
      {
        resolve,
        test: {
          name: 'unit',
          isolate: false,
          include: ['{app,bench,components,lib,scripts,server}/**/*.test.{ts,tsx}'],
        },
      },
      {
        resolve,
        test: {
          name: 'integration',
          include: ['test/integration/**/*.test.ts'],
          globalSetup: 'test/support/database-setup.ts',
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      { resolve, test: { name: 'interop', include: ['test/interop/**/*.test.ts'], testTimeout: 60_000 } },
      {
        resolve,
        test: {
          name: 'cluster',
          include: ['test/cluster/**/*.test.ts'],
          // Leases run by the clock, so these get the machine to themselves.
          sequence: { groupOrder: 2 },
          testTimeout: 180_000,
          hookTimeout: 240_000,
        },
      },
      {
        resolve,
        test: {
          name: 'package',
          include: ['test/package/**/*.test.ts'],
          // These install and build, which would starve the other tests.
          sequence: { groupOrder: 1 },
          testTimeout: 600_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
