// Memory of the real window over a long run of a fixed population. Takes the minutes as its argument; 20 unless given.
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, runBenchmark, verdict } from './figures';
import { chartThreeTags, READS_PER_SECOND, untilListHas, withLoadedWindow } from './loaded-window';

const TAGS = 50_000;
const MINUTES = Number(process.argv[2] ?? 20);
const SAMPLES_PER_MINUTE = 6;
/** The chart's ring of reads takes this long to touch all its pages. */
const WARM_UP_MINUTES = Math.min(3, MINUTES / 4);

runBenchmark(() =>
  withLoadedWindow(TAGS, async (studio) => {
    await studio.press('Start');
    await chartThreeTags(studio);
    await untilListHas(studio, TAGS);
    console.log(
      `${TAGS} tags at ${READS_PER_SECOND} reads a second for ${MINUTES} minutes, chart open, recording on; resident MB, no forced collection`,
    );
    const samples = [];
    while (samples.length < MINUTES * SAMPLES_PER_MINUTE) {
      await sleep(60_000 / SAMPLES_PER_MINUTE);
      samples.push(
        await studio.app.evaluate(({ app }) =>
          Object.fromEntries(
            app.getAppMetrics().map(({ type, memory }) => [type, memory.workingSetSize / 1024]),
          ),
        ),
      );
    }

    const steady = samples.slice(WARM_UP_MINUTES * SAMPLES_PER_MINUTE);
    const quarter = Math.floor(steady.length / 4);
    for (const [name, type] of [
      ['main', 'Browser'],
      ['page', 'Tab'],
    ]) {
      const medians = [0, 1, 2, 3].map((part) =>
        percentile(
          steady.slice(part * quarter, (part + 1) * quarter).map((sample) => sample[type]),
          50,
        ),
      );
      const growth = (100 * (medians[3] - medians[0])) / medians[0];
      console.log(
        `${name}, median of each quarter after ${WARM_UP_MINUTES} minutes: ${medians.map(Math.round).join(', ')}; ${growth.toFixed(1)} % (${verdict(growth < 5, 'flat to within 5 %')})`,
      );
    }
  }),
);
