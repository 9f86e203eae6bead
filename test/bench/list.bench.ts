// Reading a long list, and the longest time for which that keeps the main process from anything else.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { readTagList } from '../../electron/services/files/list';
import { writeTable } from '../../electron/services/files/table-export';
import { demoSgtin } from '../../electron/simulator/scenes/scene-kit';
import { temporaryFolder } from '../support/processes';
import { runBenchmark } from './figures';

const ROWS = 200_000;

runBenchmark(async () => {
  const folder = temporaryFolder();
  const columns = [
    { key: 'EPC', title: 'EPC', value: (row) => demoSgtin(10_000 + (row % 50), row) },
    { key: 'Name', title: 'Name', value: (row) => `Product ${row % 50}` },
    { key: 'Bay', title: 'Bay', value: (row) => `B-${row % 400}` },
  ];
  for (const format of ['csv', 'xlsx']) {
    const path = join(folder, `list.${format}`);
    await writeTable(path, format, {
      name: 'List',
      columns,
      rows: Array.from({ length: ROWS }, (_, row) => row),
    });
    globalThis.gc();
    const stalls = monitorEventLoopDelay({ resolution: 1 });
    stalls.enable();
    const startMs = performance.now();
    const { rows } = await readTagList(path);
    if (rows.length !== ROWS) throw new Error(`Read ${rows.length} rows.`);
    console.log(
      `${ROWS} rows of ${format}: ${((performance.now() - startMs) / 1000).toFixed(1)} s, longest stall ${Math.round(stalls.max / 1e6)} ms`,
    );
    stalls.disable();
  }
  rmSync(folder, { recursive: true });
});
