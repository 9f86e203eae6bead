import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startSimulator, temporaryFolder } from '../support/processes';
import { StudioWindow } from '../support/window';

export const READS_PER_SECOND = 10_000;

/** The real window on a separate `readpoint simulate`, recording as always. Checks at the end that every read counted. */
export async function withLoadedWindow(tags: number, measure: (studio: StudioWindow) => Promise<void>) {
  const dataDir = temporaryFolder();
  const simulator = await startSimulator(
    '--scene',
    'warehouse',
    '--tags',
    String(tags),
    '--rate',
    String(READS_PER_SECOND),
  );
  const studio = await StudioWindow.open({ dataDir, reader: simulator.address });
  try {
    await measure(studio);
    await studio.call('app.stopRadios');
    await sleep(2000);
    const counted = await countedReads(studio);
    const sent = await simulator.stop();
    if (counted !== sent) throw new Error(`${sent} reads were sent and ${counted} counted.`);
    console.log(`every read counted: ${counted} of ${sent}`);
  } finally {
    await Promise.all([simulator.stop(), studio.close()]);
    rmSync(dataDir, { recursive: true, force: true });
  }
}

export async function untilListHas(studio: StudioWindow, tags: number) {
  const text = tags.toLocaleString('en-US');
  await studio.page.waitForFunction(
    (wanted) => document.querySelector('.counter > span').textContent === wanted,
    text,
    { polling: 500, timeout: 120_000 },
  );
}

export async function chartThreeTags({ page }: StudioWindow) {
  for (const row of [0, 1, 2]) await page.locator('.tag-row input').nth(row).check();
  await page.locator('.recharts-line').first().waitFor({ state: 'attached' });
}

export async function countedReads({ page }: StudioWindow) {
  const totals = await page.evaluate(() => document.querySelector('[data-testid=list-totals]').textContent);
  return Number(/([\d,]+) reads/.exec(totals)[1].replaceAll(',', ''));
}
