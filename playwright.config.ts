import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/testing/chromium.ts';
import type { WorkerOptions } from './tests/browser/fixtures.ts';

export default defineConfig<object, WorkerOptions>({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  // Each worker runs a whole portal beside its browser.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  projects: [{ name: 'gateway' }, { name: 'nginx', grep: /@core/, use: { behindNginx: true } }],
  use: {
    locale: 'en-GB',
    timezoneId: 'UTC',
    viewport: { width: 1360, height: 860 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu'] },
  },
});
