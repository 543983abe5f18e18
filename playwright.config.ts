import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/chromium.ts';

const port = Number(process.env.SIGLOOM_TEST_PORT ?? 4173);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    // Copying the whole site for offline use would slow every test. offline.spec.ts allows it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: launchOptions(),
  },
  // Serves what `npm run build` made.
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`, url: baseURL },
});
