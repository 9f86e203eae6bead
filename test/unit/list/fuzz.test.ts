import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTagList } from '../../../electron/services/files/list';
import { ProblemError } from '../../../shared/problem';
import { scratchFile } from '../files/scratch';
import { EPCS, outcomes, workbook, workbookParts, zip } from './lists';

const seed = 21;

/** `check` gets the list, or the problem that refused the file. Any other error fails the test. */
async function forAll(files, numRuns, check) {
  const path = scratchFile('list', '');
  const property = fc.asyncProperty(files, async (file) => {
    writeFileSync(path, file.contents ?? file);
    const result = await readTagList(path).catch((error) => {
      if (error instanceof ProblemError) return error;
      throw error;
    });
    check(result, file);
  });
  await fc.assert(property, { seed, numRuns });
}

function isSound(result) {
  const epcs = result.rows?.map(({ epc }) => epc) ?? [];
  return new Set(epcs).size === epcs.length && epcs.every((epc) => /^([0-9A-F]{4})+$/.test(epc));
}

const damage = (bytes) =>
  fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = Buffer.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy;
  });

test('any bytes and any jumble of list pieces give sound rows or a reason', async () => {
  const pieces = fc.constantFrom(
    ...EPCS,
    ...'EPC|GTIN|sep=|,|;|\t|"|="|\'|\n|\r\n| |0x|1E+5|12|é|\uFEFF|urn:epc:tag:'.split('|'),
  );
  const jumble = fc.array(pieces, { maxLength: 30 }).map((all) => all.join(''));
  const files = fc.oneof(
    fc.uint8Array(),
    jumble,
    jumble,
    jumble.map((text) => Buffer.from(text, 'utf16le')),
  );
  await forAll(files, 800, (result) => expect(isSound(result)).toBe(true));
});

test('however a list is dressed, every EPC comes out on its own row', async () => {
  const epc = fc
    .uint8Array({ minLength: 12, maxLength: 12 })
    .map((bytes) => `A${Buffer.from(bytes).toString('hex').slice(1)}`);
  const files = fc
    .record({
      items: fc.uniqueArray(fc.tuple(epc, fc.string()), { minLength: 1, selector: ([hex]) => hex }),
      separator: fc.constantFrom(',', ';', '\t'),
      above: fc.subarray([['Stock list; May, week 2'], [], ['EPC', 'Name']]),
      reversed: fc.boolean(),
      encoding: fc.constantFrom('utf8', 'utf16le'),
    })
    .map(({ items, separator, above, reversed, encoding }) => {
      const quote = (cell) => (/[",;\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
      const lines = [...above, ...items].map((cells) =>
        (reversed ? cells.toReversed() : cells).map(quote).join(separator),
      );
      const expected = items.map(([hex], i) => [above.length + i + 1, hex.toUpperCase()]);
      return { contents: Buffer.from(lines.join('\r\n'), encoding), expected };
    });
  await forAll(files, 300, (result, { expected }) =>
    expect(result.code ?? outcomes(result)).toEqual(expected),
  );
});

test('a damaged archive is refused, or gives the same tags', async () => {
  await forAll(damage(workbook(EPCS.map((epc) => [epc]))), 60, (result) => {
    expect(result.rows?.map(({ epc }) => epc) ?? EPCS).toEqual(EPCS);
  });
});

test('a damaged sheet gives sound rows or a reason', async () => {
  const parts = workbookParts({ Tags: EPCS.map((epc) => [epc, 1]) });
  const sheet = 'xl/worksheets/sheet0.xml';
  const files = damage(Buffer.from(parts[sheet])).map((xml) => zip({ ...parts, [sheet]: xml }));
  await forAll(files, 15, (result) => expect(isSound(result)).toBe(true));
});
