import { defineConfig } from 'vitest/config';

const withMongo = ['{services/*,packages/service-kit,packages/embedded-mongo}/src/**/*.test.ts'];
const globalSetup = 'packages/test-kit/src/global-setup.ts';

// The limits are generous: a test waits on a condition, and only a hang should reach them.
export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{packages/*,shell,subapps/*,deploy}/src/**/*.test.{ts,tsx}'],
          exclude: withMongo,
          testTimeout: 60_000,
        },
      },
      { test: { name: 'service', include: withMongo, globalSetup, testTimeout: 120_000, hookTimeout: 180_000 } },
      {
        test: {
          name: 'system',
          include: ['tests/system/**/*.test.ts'],
          globalSetup,
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      {
        test: {
          name: 'faults',
          include: ['tests/faults/**/*.test.ts'],
          // Each file fills the machine, so they run one at a time, after every other project.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 600_000,
          hookTimeout: 300_000,
        },
      },
      { test: { name: 'fuzz', include: ['tests/fuzz/*.test.ts'], globalSetup, hookTimeout: 300_000 } },
    ],
  },
});
