import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: ['e2e', 'package', 'screenshots'].map((name) => ({ name, testDir: name })),
  outputDir: '../test-results/e2e',
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  // The limits only catch hangs: no test may depend on how fast the machine is.
  timeout: 180_000,
  expect: { timeout: 30_000 },
});
