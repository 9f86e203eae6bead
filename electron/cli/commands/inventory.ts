import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_INVENTORY_OPTIONS, type InventorySummary, type TagRow } from '../../../shared/inventory';
import { RSSI_UNITS, type RssiUnit } from '../../../shared/rssi';
import { counted } from '../../../shared/text';
import { onInterrupt, type CommandDefinition } from '../command';
import { EXIT, printJson, printTable, say, sayProblem } from '../output';

interface InventoryFlags {
  seconds: number;
  rssiUnit: RssiUnit;
  tid?: boolean;
  json?: boolean;
}

interface TagLine {
  epc: string;
  tid?: string;
  reads: number;
  /** Of the latest read; null where the reader sends none. */
  rssiDbm: number | null;
  antennas: string[];
}

function parseSeconds(text: string): number {
  const seconds = Number(text.replace(',', '.'));
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError('Give a number of seconds above 0 and up to 86400.');
}

function lineOf({ epc, tid, reads, rssi, spots }: TagRow, summary: InventorySummary): TagLine {
  return {
    epc,
    tid,
    reads,
    rssiDbm: rssi ?? null,
    antennas: spots
      .map(({ spot }) => summary.spots[spot]!.readPoint)
      .filter(Boolean)
      .sort(),
  };
}

function report(lines: TagLine[], { json, tid }: InventoryFlags): void {
  if (json) return printJson(lines);
  const heading = ['EPC', ...(tid ? ['TID'] : []), 'Reads', 'RSSI dBm', 'Antennas'];
  const cellsOf = (line: TagLine): (string | number)[] => [
    line.epc,
    ...(tid ? [line.tid ?? ''] : []),
    line.reads,
    (line.rssiDbm?.toFixed(1) ?? '').padStart(8),
    line.antennas.join(' '),
  ];
  if (lines.length > 0) printTable(heading, lines.map(cellsOf));
}

async function inventory(address: string, flags: InventoryFlags): Promise<number> {
  const { countOnce } = await import('../../services/inventory/count-once');
  const interruption = new AbortController();
  const stopListening = onInterrupt(() => interruption.abort());
  const { reader, rows, summary, failure } = await countOnce(address, {
    options: {
      ...DEFAULT_INVENTORY_OPTIONS,
      readTid: flags.tid ?? false,
      stop: { kind: 'time', seconds: flags.seconds },
    },
    rssiUnit: flags.rssiUnit,
    signal: interruption.signal,
  }).finally(stopListening);

  report(
    rows.map((row) => lineOf(row, summary)),
    flags,
  );
  const tags = counted(summary.distinctTags, summary.countsByTid ? 'tag' : 'distinct EPC');
  if (!flags.json)
    say(
      `${reader.name}: ${tags}, ${counted(summary.totalReads, 'read')} in ${(summary.elapsedMs / 1000).toFixed(1)} s`,
    );
  if (summary.dropped.damaged > 0)
    say(`Noise on the link damaged ${counted(summary.dropped.damaged, 'read')}, not counted above.`);
  const problems = [...summary.notices, ...(failure ? [failure] : [])];
  problems.forEach(sayProblem);
  return problems.some(({ code }) => code !== 'extras-lacking') ? EXIT.failed : EXIT.done;
}

export const inventoryCommand: CommandDefinition = (program, exitWith) => {
  program
    .command('inventory')
    .description('read tags for a while, then list them')
    .argument('<address>', 'the reader')
    .option('--seconds <n>', 'how long to read', parseSeconds, 5)
    .option('--tid', 'read TIDs too, which tells apart tags that share an EPC')
    .addOption(
      new Option('--rssi-unit <unit>', 'what the reader sends')
        .choices(RSSI_UNITS.filter((unit) => unit !== 'raw'))
        .default('tenths-dbm'),
    )
    .option('--json', 'one JSON object a line')
    .action(async (address: string, flags: InventoryFlags) => exitWith(await inventory(address, flags)));
};
