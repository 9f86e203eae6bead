// `npm run bench -- startup [RUNS]`: the packaged studio against an empty window of the same Electron, in turns.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildAndUnpack, startWindow } from '../support/packages';
import { temporaryFolder } from '../support/processes';

const RUNS = Number(process.argv[2] ?? 11);
const TARGET = 1.5;
/** Nothing attaches until the start is over, since that would slow it. The page remembers when it painted. */
const UNDISTURBED_MS = 2500;

function emptyApp(folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "name": "empty", "main": "main.js" }');
  writeFileSync(join(folder, 'index.html'), '<!doctype html><button>Empty</button>');
  writeFileSync(
    join(folder, 'main.js'),
    `const { app, BrowserWindow } = require('electron');
    app.setPath('userData', __dirname + '/data');
    app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 820 }).loadFile('index.html'));`,
  );
  return folder;
}

/** From starting the process to the first paint with content. The studio's is the whole Connect screen. */
async function timeToPaint(command, args, button) {
  const startMs = Date.now();
  const started = startWindow(command, args);
  await sleep(UNDISTURBED_MS);
  const { page, close } = await started.attach();
  await page.getByRole('button', { name: button }).waitFor();
  const paintedMs = await page.waitForFunction(() => {
    const [paint] = performance.getEntriesByName('first-contentful-paint');
    return paint && performance.timeOrigin + paint.startTime;
  });
  const elapsedMs = (await paintedMs.jsonValue()) - startMs;
  await close();
  return elapsedMs;
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const summary = (times) =>
  `${median(times).toFixed(0)} ms (${Math.min(...times).toFixed(0)} to ${Math.max(...times).toFixed(0)})`;

async function main() {
  const folder = temporaryFolder();
  try {
    const executable = process.env.READPOINT_PACKAGE ?? buildAndUnpack(folder);
    const app = emptyApp(join(folder, 'empty'));
    const [empty, studio] = [[], []];
    for (let run = 0; run <= RUNS; run++) {
      empty.push(await timeToPaint(process.env.READPOINT_ELECTRON, [app], 'Empty'));
      studio.push(await timeToPaint(executable, ['--data-dir', join(folder, 'data')], 'Try the demo reader'));
    }
    console.log(
      `Very first start: empty ${empty.shift().toFixed(0)} ms, studio ${studio.shift().toFixed(0)} ms`,
    );
    console.log(`Median of ${RUNS} more: empty ${summary(empty)}, studio ${summary(studio)}`);
    const ratio = median(studio) / median(empty);
    console.log(
      `Ratio ${ratio.toFixed(2)}; the target of ${TARGET} is ${ratio <= TARGET ? 'met' : 'missed'}`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

void main();
