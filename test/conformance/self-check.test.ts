import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withFakeTime } from '../support/fake-time';
import { DEPARTURES } from './departures';
import { ownRecordings, readRecording } from './recording';
import { replay } from './replay';

const recordings = ownRecordings();
const recorded = (wanted) => recordings.find(({ id }) => id === wanted)!;

function saved(content) {
  const folder = mkdtempSync(join(tmpdir(), 'readpoint-recording-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'recording.json'), content);
  return join(folder, 'recording.json');
}

describe('a corrupted recording is caught', () => {
  withFakeTime();

  test.each([
    ['a request byte', 'WriteTagData_EPC_C1G2-1', '004DDEADBE01', '004DDEADBE02'],
    ['an argument', 'LockTag_EPC_C1G2-1', '"Payload":3074', '"Payload":3075'],
    ['a reply byte', 'GetPower-1', '0000013C', '0000013D'],
    ['a result', 'GetPower-1', '"result":316', '"result":317'],
    ['a result code', 'SetPower-4', '"resultCode":183', '"resultCode":200'],
    ['an error that did not happen', 'SetPower-4', '000200B7', '00020000'],
    ['an RSSI of 0 that was on the wire', 'inventory-flags-0001', '"RSSI":-612', '"RSSI":0'],
    ['a streamed time', 'stream-abort', '1700000125999', '1700000125998'],
    ['a message id', 'message-id-sequence', '80010002', '80010003'],
    ['a repaired request', 'QueryAck_EPC_C1G2-1', '0001009D', '0001009A'],
  ])('%s', async (_, id, right, wrong) => {
    const { actual, expected } = await replay(JSON.parse(JSON.stringify(recorded(id)).replace(right, wrong)));
    expect(actual).not.toEqual(expected);
  });
});

test('every departure names a recorded exchange, and none excuses an ordinary one', () => {
  for (const id of Object.keys(DEPARTURES)) expect(recorded(id).kind).toMatch(/^sdk-|^reply-rejected$/);
});

describe('a recording file', () => {
  const content = JSON.stringify({ reader: { model: 'R1260I' }, exchanges: [recorded('GetPower-1')] });

  test.each([
    ['UTF-8', content],
    ['UTF-8 with a mark', `\uFEFF${content}`],
    ['UTF-16', Buffer.from(`\uFEFF${content}`, 'utf16le')],
  ])('in %s may have keys of its own', (_, bytes) => {
    expect(readRecording(saved(bytes))).toEqual([recorded('GetPower-1')]);
  });

  test.each([
    ['is cut short', content.slice(0, -9), /JSON/],
    ['is empty', '{"exchanges":[]}', /exchanges/],
    ['is of a later version', content.replace('{', '{"version":2,'), /at version/],
    ['has half a byte', content.replace('"8001', '"801'), /hexadecimal/],
  ])('that %s is refused', (_, text, reason) => {
    expect(() => readRecording(saved(text))).toThrow(reason);
  });

  test('named by EXCHANGES is run instead, and a call that cannot be mapped fails the run', () => {
    const exchanges = [recorded('manual-read'), recorded('PrintScreen-1')];
    const run = spawnSync(
      process.execPath,
      ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/vitest.config.mts', 'conformance/exchanges.test'],
      {
        cwd: fileURLToPath(new URL('../..', import.meta.url)),
        env: { ...process.env, EXCHANGES: saved(JSON.stringify({ exchanges })) },
        encoding: 'utf8',
      },
    );
    expect(run.stdout).toMatch(/ran 2 of the 2 exchanges .* 1 passed/);
    expect(run.stdout + run.stderr).toContain('The call PrintScreen cannot be mapped');
    expect(run.status).toBe(1);
  });
});
