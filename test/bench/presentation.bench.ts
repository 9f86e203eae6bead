// Whether the presentation keeps moving under a load far beyond any reader's.
import { percentile, runBenchmark, verdict } from './figures';
import { READS_PER_SECOND, withLoadedWindow } from './loaded-window';

const TAGS = 50_000;
const WATCHED_MS = 20_000;

/** Runs in the page. */
function frameGapsMs(watchedMs) {
  return new Promise<number[]>((resolve) => {
    const times: number[] = [];
    const note = () => {
      times.push(performance.now());
      if (times.at(-1) - times[0] < watchedMs) requestAnimationFrame(note);
      else resolve(times.slice(1).map((time, index) => time - times[index]));
    };
    note();
  });
}

runBenchmark(() =>
  withLoadedWindow(TAGS, async (studio) => {
    const { page } = studio;
    await page.getByRole('button', { name: 'Present', exact: true }).click();
    await page.keyboard.press('Space');
    const inView = page.getByRole('group', { name: 'In view' });
    await inView.getByText(TAGS.toLocaleString('en-US')).waitFor({ timeout: 120_000 });
    const gapsMs = await page.evaluate(frameGapsMs, WATCHED_MS);
    const [median, p99, longest] = [50, 99, 100].map((rank) => Math.round(percentile(gapsMs, rank)));
    console.log(
      `${TAGS} tags at ${READS_PER_SECOND} reads a second, full screen: ${await inView.innerText()}`.replaceAll(
        '\n',
        ' ',
      ),
    );
    console.log(
      `between frames: median ${median} ms, 99th percentile ${p99} ms (${verdict(p99 <= 100, '100 ms')}), longest ${longest} ms`,
    );
    await studio.screenshot('presentation-loaded');
    await page.keyboard.press('Escape');
  }),
);
