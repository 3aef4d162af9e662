import { defineConfig } from '@playwright/test';
import { findChromium } from './find-chromium.ts';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../../test-results',
  reporter: 'list',
  forbidOnly: true,
  // Wide enough for a busy machine: these end a test that hangs, and do not measure speed.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  use: {
    actionTimeout: 40_000,
    serviceWorkers: 'block',
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: await findChromium() },
  },
  webServer: {
    command: 'node dist/cli/main.js --port 0 --no-open',
    cwd: '../..',
    // Playwright takes the named group for its base URL.
    wait: { stdout: /(?<playwright_test_base_url>http:\S+)/ },
  },
});
