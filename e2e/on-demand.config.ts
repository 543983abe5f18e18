import { defineConfig } from '@playwright/test';
import tests from '../playwright.config.ts';

/** Scripts that drive the editor as the tests do, but are no part of `npm test`. */
export default defineConfig({
  ...tests,
  testDir: '..',
  testMatch: ['e2e/*.make.ts', 'bench/editor-speed.ts'],
  outputDir: '../test-results',
  timeout: 300_000,
  workers: 1,
  webServer: { ...tests.webServer, cwd: '..' },
});
