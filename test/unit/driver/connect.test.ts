import { expect, test } from 'vitest';
import { connectOver } from '../../../electron/driver';
import { demoTransport } from '../../../electron/simulator/demo-transport';
import { Random } from '../../../electron/simulator/random';
import { createDemo } from '../../support/demo';
import { inTime, pass, withFakeTime } from '../../support/fake-time';
import { ScriptedTransport } from '../../support/scripted-transport';
import { ABORT, closedReply, hex, idOf, record } from '../../support/wire-bytes';
import { EPC } from './scripted';

withFakeTime();

test('connecting asks who is there and changes no setting', async () => {
  const demo = createDemo({ model: 'R1260I', seed: 42 });
  const commands: string[] = [];
  demo.onCommand = (command) => commands.push(command);
  const { identity, stoppedStaleStream } = await inTime(connectOver(demoTransport(demo)));
  expect(identity).toEqual({ model: 'R1260I', serialNumber: 'DEMO000042', firmware: '1.0.0' });
  expect(stoppedStaleStream).toBe(false);
  expect(commands).toEqual(['GetReaderInfo', 'GetFirmwareRelease']);
});

test('a reader that misses the first request and will not name itself still connects', async () => {
  const transport = new ScriptedTransport((request) =>
    request === ABORT || idOf(request) === 0 ? undefined : closedReply(request, '', 127),
  );
  expect((await inTime(connectOver(transport))).identity).toEqual({
    model: '',
    serialNumber: '',
    firmware: '',
  });
});

const random = new Random(3);
test.each([
  ['silence', 'no-answer', () => undefined, () => ''],
  ['an echo', 'not-a-reader', (request) => request, () => ''],
  ['a modem', 'not-a-reader', () => hex('ERROR\r\n'), () => ''],
  ['endless junk', 'not-a-reader', () => undefined, () => hex(random.bytes(500))],
  ['a stream that will not stop', 'stop-unconfirmed', () => undefined, () => record(EPC)],
])('%s gives %s within four seconds, and the link is closed', async (_, code, answer, chatter) => {
  const transport = new ScriptedTransport(answer);
  const timer = setInterval(() => transport.feed(chatter()), 20);
  await expect(inTime(connectOver(transport), 4000)).rejects.toMatchObject({ code });
  clearInterval(timer);
  expect(transport.isClosed).toBe(true);
});

test.each([0, 50, 500])('connecting can be cancelled after %i ms', async (afterMs) => {
  const transport = new ScriptedTransport();
  const controller = new AbortController();
  const outcome = connectOver(transport, { signal: controller.signal }).catch((error) => error);
  await pass(afterMs);
  controller.abort();
  expect(await outcome).toMatchObject({ code: 'cancelled' });
  expect(transport.isClosed).toBe(true);
});
