import { finished } from 'node:stream/promises';
import { CsvError, parse, type Options } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import type { Pacer } from '../pacer';
import { decodeText } from '../text-encoding';
import { looksLikeEpc, tidy, type SheetRow } from './cells';
import { isKeyHeading, SAMPLE_ROWS } from './layout';
import { refuse, refuseKind, refuseOverLimit } from './refusals';

const DELIMITERS = ['\t', ';', ',', '|'];
const MAX_LINE_LENGTH = 2 ** 17;
/** As many as a spreadsheet has; some save them all. */
const MAX_LINES = 2 ** 20;

function csvOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: MAX_LINE_LENGTH,
  };
}

export async function readTextRows(bytes: Buffer, encoding: string, pacer: Pacer): Promise<SheetRow[]> {
  const chunks = decodeText(bytes, encoding);
  // A spreadsheet obeys a `sep=` line and does not show it, so it has no row number.
  const opening = String(chunks.next().value).replace(/^\uFEFF+/, '');
  const [sepLine = '', declared] = /^"?sep=(.)"?[ \t,;]*(?:\r\n?|\n|$)/i.exec(opening) ?? [];
  const start = opening.slice(sepLine.length);
  if (/^\s*<(?:\?xml|!doctype|html|table|meta|head)/i.test(start)) refuseKind('a web page or XML');
  if (/^\s*(?:\[\s*)?(?:\{\s*)"|^\s*\[\s*"/.test(start))
    refuseKind('JSON', 'Export the list as CSV or XLSX instead.');

  const rows: SheetRow[] = [];
  let line = 0;
  let cellCount = 0;
  const parser = parse(csvOptions(declared ?? guessDelimiter(start)));
  parser.on('data', (record: string[]) => {
    line++;
    const cells = record.map(tidy);
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ row: line, cells });
    cellCount += cells.length;
  });
  const failure = finished(parser).catch((error: unknown) => error);

  let unbroken = 0;
  const feed = async (text: string): Promise<void> => {
    // eslint-disable-next-line no-control-regex -- these mark a file that is not text
    if (/[\0-\x08]/.test(text)) refuseKind('not plain text');
    unbroken = /[\r\n]/.test(text) ? 0 : unbroken + text.length;
    if (unbroken > MAX_LINE_LENGTH)
      refuse('list-too-large', `Row ${line + 1} is far too long.`, 'Put each tag on a row of its own.');
    // Old Windows tools end a file with Ctrl-Z.
    parser.write(text.replaceAll('\x1a', ''));
    await pacer.rest();
    refuseOverLimit('rows', line > MAX_LINES ? line : rows.length - SAMPLE_ROWS);
    refuseOverLimit('cells', cellCount);
  };
  await feed(start);
  for (const chunk of chunks) if (!parser.destroyed) await feed(chunk);
  parser.end();

  const error = await failure;
  if (error) {
    const row = parser.info.records + 1;
    refuse(
      'list-damaged',
      `Row ${row} opens a quotation mark (") that is never closed.`,
      'Remove it or close it in a text editor.',
      error instanceof CsvError ? error.code : undefined,
    );
  }
  return rows;
}

/** The separator that sets the most EPCs free, and then the one that gives the most rows the same shape. */
function guessDelimiter(sample: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const records = sampleRecords(sample, delimiter);
    const rowsByWidth = new Map<number, number>();
    for (const { length } of records) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    const [width, alike] = [...rowsByWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
    const recognised = records.filter((cells) =>
      cells.some((cell) => looksLikeEpc(cell) || isKeyHeading(cell)),
    );
    return { delimiter, score: [recognised.length, width > 1 ? alike : 0, width, alike] };
  });
  const better = (a: number[], b: number[]): number =>
    a.map((value, i) => (b[i] ?? 0) - value).find(Boolean) ?? 0;
  return scored.sort((a, b) => better(a.score, b.score))[0]?.delimiter ?? ',';
}

function sampleRecords(sample: string, delimiter: string): string[][] {
  const options = {
    ...csvOptions(delimiter),
    to: SAMPLE_ROWS,
    skip_empty_lines: true,
    skip_records_with_error: true,
  };
  try {
    return parseAtOnce(sample, options).map((cells) => cells.map(tidy));
  } catch {
    return [];
  }
}
