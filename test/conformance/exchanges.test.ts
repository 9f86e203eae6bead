import { resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { withFakeTime } from '../support/fake-time';
import { DEPARTURES, leftOutAs } from './departures';
import { ownRecordings, readRecording, type Exchange } from './recording';
import { CALLS, replay } from './replay';

const file = process.env.EXCHANGES && resolve(process.env.INIT_CWD ?? '', process.env.EXCHANGES);
const exchanges = file ? readRecording(file) : ownRecordings();

/** In another file, nothing is left out for want of a call: only what records a fault of the SDK and no remedy. */
function notBindingAs({ call, kind, suggestedRequest }: Exchange) {
  const isSdkFault =
    kind === 'sdk-quirk' || kind === 'reply-rejected' || (kind === 'sdk-defect' && !suggestedRequest);
  return isSdkFault && CALLS.has(call) ? `${call} (${kind})` : undefined;
}

const reasonToSkip = file ? notBindingAs : leftOutAs;
const departureOf = ({ id }: Exchange) => (file ? undefined : DEPARTURES[id]);
const chosen = exchanges.filter((exchange) => !reasonToSkip(exchange));
const count = { ran: 0, passed: 0 };

withFakeTime();

test('there is something to replay', () => {
  expect(chosen).not.toHaveLength(0);
});

test.each(chosen)('$id', async (exchange) => {
  count.ran++;
  const { actual, expected } = await replay(exchange, departureOf(exchange));
  expect(actual).toEqual(expected);
  count.passed++;
});

afterAll(() => {
  const leftOut = exchanges.flatMap((exchange) => reasonToSkip(exchange) ?? []);
  const otherBytes = chosen.flatMap((exchange) => {
    const departure = departureOf(exchange);
    if (departure?.sends) return `  ${exchange.id}: ${departure.reason}`;
    return exchange.suggestedRequest
      ? `  ${exchange.id}: the SDK's request is defective; the repaired one is sent.`
      : [];
  });
  const lines = [
    `Conformance: ran ${count.ran} of the ${exchanges.length} exchanges in ${file || 'the recordings'}; ${count.passed} passed.`,
    `Left out (${leftOut.length}):`,
    ...[...new Set(leftOut)].map((name) => `  ${name}`),
    `Other bytes than the SDK's (${otherBytes.length}):`,
    ...otherBytes,
  ];
  process.stdout.write(`\n${lines.join('\n')}\n\n`);
});
