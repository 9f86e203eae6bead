// Playwright reads what a fixture needs from its first parameter, which must be a pattern even if empty.
/* oxlint-disable no-empty-pattern */
import { rmSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { startSerialBridge, startSimulator, temporaryFolder } from '../support/processes';
import { StudioWindow, type WindowOptions } from '../support/window';

interface Fixtures {
  /** For the test's own files. Removed afterwards, like everything that the other fixtures start. */
  folder: string;
  /** Every window of a test shares one data folder, unless told otherwise. An error in the page fails the test. */
  openStudio: (options?: Partial<WindowOptions>) => Promise<StudioWindow>;
  simulate: typeof startSimulator;
  serialBridge: typeof startSerialBridge;
}

function stoppedAfterwards(start) {
  return async ({}, provide) => {
    const started = [];
    await provide(async (...args) => started[started.push(await start(...args)) - 1]);
    await Promise.all(started.map((process) => process.stop()));
  };
}

export const test = base.extend<Fixtures>({
  async folder({}, provide) {
    const folder = temporaryFolder();
    await provide(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
  async openStudio({ folder }, provide) {
    const opened: StudioWindow[] = [];
    await provide(
      async (options) =>
        opened[opened.push(await StudioWindow.open({ dataDir: `${folder}/data`, ...options })) - 1],
    );
    await Promise.all(opened.map((studio) => studio.close()));
    expect(opened.flatMap((studio) => studio.pageErrors)).toEqual([]);
  },
  simulate: stoppedAfterwards(startSimulator),
  serialBridge: stoppedAfterwards(startSerialBridge),
});

export { expect };
