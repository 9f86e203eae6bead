// How fast the real window answers under load. Times run from the input event to the frame that shows its effect.
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, runBenchmark, verdict } from './figures';
import {
  chartThreeTags,
  countedReads,
  READS_PER_SECOND,
  untilListHas,
  withLoadedWindow,
} from './loaded-window';

const TRIES = 40;
const STEADY_MS = 20_000;
const SEARCHES = ['1', '12', 'serial 4', '0952123420003', 'C4', 'no such tag'];
const SORTS = ['Reads', 'EPC', 'RSSI dBm', 'Identity', 'Last seen'];

/** Runs in the page. A message posted from an animation frame is handled once that frame has been painted. */
function installProbes() {
  const afterPaint = (work) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = work;
    channel.port2.postMessage(0);
  };
  const text = (selector) =>
    [...document.querySelectorAll(selector)].map((element) => element.textContent).join();
  const SIGNS = {
    click: () => [...document.querySelectorAll('.tag-row[aria-selected=true]')].map(({ id }) => id).join(),
    sort: () => text('[aria-sort]') + document.querySelector('[aria-sort]')?.getAttribute('aria-sort'),
    search: () => document.querySelector('[aria-label=Search]').value,
    stop: () => text('[aria-label=Radio]'),
  };

  globalThis.timeNext = (action, eventType) => {
    const before = SIGNS[action]();
    globalThis.timed = new Promise((resolve) => {
      const watch = (startMs) =>
        requestAnimationFrame(() =>
          SIGNS[action]() === before
            ? watch(startMs)
            : afterPaint(() => resolve(performance.now() - startMs)),
        );
      addEventListener(eventType, ({ timeStamp }) => watch(timeStamp), { capture: true, once: true });
    });
  };

  // From the arrival of a tag's first read in the main process to the frame whose count includes it.
  globalThis.newTagDelays = [];
  let waiting = [];
  let known = 0;
  globalThis.readpoint.onEvent((name, json) => {
    if (name !== 'inventory.update' || globalThis.isFilled) return;
    const { summary, rows } = JSON.parse(json);
    if (summary.distinctTags === 0) known = 0;
    for (const { index, firstSeenMs } of rows) if (index >= known) waiting.push({ index, firstSeenMs });
    known = Math.max(known, (waiting.at(-1)?.index ?? -1) + 1);
  });
  const look = () => {
    if (globalThis.isFilled) return;
    const shown = Number(document.querySelector('.tag-table')?.getAttribute('aria-rowcount') ?? 1) - 1;
    const drawn = waiting.filter(({ index }) => index < shown);
    waiting = waiting.filter(({ index }) => index >= shown);
    if (drawn.length > 0)
      afterPaint(() =>
        drawn.forEach(({ firstSeenMs }) => globalThis.newTagDelays.push(Date.now() - firstSeenMs)),
      );
    requestAnimationFrame(look);
  };
  look();
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function timeOne(page, action, eventType, act) {
  // At any phase of the updates, not always just after one.
  await sleep(150 + Math.random() * 200);
  await page.evaluate(([name, type]) => globalThis.timeNext(name, type), [action, eventType]);
  await act();
  return page.evaluate(() => globalThis.timed);
}

function report(what, timesMs, targetMs) {
  const p95 = percentile(timesMs, 95);
  console.log(
    `${what}: median ${percentile(timesMs, 50).toFixed(0)} ms, 95th percentile ${p95.toFixed(0)} ms (${verdict(p95 <= targetMs, `${targetMs} ms`)})`,
  );
}

async function reportCost(studio) {
  const cdp = await studio.page.context().newCDPSession(studio.page);
  await cdp.send('Performance.enable');
  const spent = async () => ({
    reads: await countedReads(studio),
    mainUs: await studio.app.evaluate(() => process.cpuUsage().user + process.cpuUsage().system),
    pageUs:
      (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ProcessTime').value *
      1e6,
  });
  const before = await spent();
  await sleep(STEADY_MS);
  const after = await spent();
  const reads = after.reads - before.reads;
  const perRead = (key) => ((after[key] - before[key]) / reads).toFixed(1);
  console.log(
    `${Math.round((reads * 1000) / STEADY_MS)} reads a second; processor time per read: main ${perRead('mainUs')} µs, page ${perRead('pageUs')} µs`,
  );
}

async function measure(studio, tags) {
  const { page } = studio;
  const repeat = async (one) => {
    const timesMs = [];
    for (let attempt = 0; attempt < TRIES; attempt++) timesMs.push(await one(attempt));
    return timesMs;
  };
  await page.evaluate(installProbes);
  await studio.press('Start');
  await chartThreeTags(studio);
  await untilListHas(studio, tags);
  await sleep(500);
  report(
    'new tag on screen',
    await page.evaluate(() => ((globalThis.isFilled = true), globalThis.newTagDelays)),
    200,
  );
  await reportCost(studio);

  const rows = await Promise.all([3, 4, 5].map((row) => centreOf(page.locator('.tag-row').nth(row))));
  report(
    'click a row',
    await repeat((attempt) =>
      timeOne(page, 'click', 'pointerup', () => page.mouse.click(...rows[attempt % rows.length])),
    ),
    100,
  );

  const headings = await Promise.all(
    SORTS.map((name) => centreOf(page.getByRole('columnheader', { name }).getByRole('button'))),
  );
  report(
    'sort',
    await repeat((attempt) =>
      timeOne(page, 'sort', 'pointerup', () => page.mouse.click(...headings[attempt % headings.length])),
    ),
    100,
  );

  await page.getByRole('textbox', { name: 'Search' }).focus();
  const search = async (attempt) => {
    await page.keyboard.press('Control+a');
    return timeOne(page, 'search', 'beforeinput', () =>
      page.keyboard.insertText(SEARCHES[attempt % SEARCHES.length]),
    );
  };
  report('search', await repeat(search), 100);
  await page.getByRole('button', { name: 'Clear the search' }).click();

  const stopButton = await centreOf(page.getByRole('banner').getByRole('button', { name: 'Stop' }));
  const stop = async () => {
    const timeMs = await timeOne(page, 'stop', 'pointerup', () => page.mouse.click(...stopButton));
    await sleep(300);
    await page.mouse.click(...stopButton);
    await sleep(700);
    return timeMs;
  };
  report('Stop, until "Radio off"', await repeat(stop), 100);
}

runBenchmark(async () => {
  for (const tags of process.argv[2] ? [Number(process.argv[2])] : [5000, 50_000]) {
    console.log(
      `\n${tags} tags at ${READS_PER_SECOND} reads a second, chart open, recording on, ${TRIES} tries each`,
    );
    await withLoadedWindow(tags, (studio) => measure(studio, tags));
  }
});
