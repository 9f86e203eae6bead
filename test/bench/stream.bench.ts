// `readpoint inventory` as a whole process against a process that only drains the same bytes, turn and turn about.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { INVENTORY_FLAG } from '../../electron/driver/protocol/codes';
import { COMMANDS } from '../../electron/driver/protocol/commands';
import { encodeFrame } from '../../electron/driver/protocol/frame';
import { Framer } from '../../electron/driver/protocol/framer';
import { DemoReader } from '../../electron/simulator/demo-reader';
import { answer, resultAttribute } from '../../electron/simulator/dispatch';
import { RecordWriter } from '../../electron/simulator/records';
import { READPOINT } from '../support/processes';
import { percentile, runBenchmark, verdict } from './figures';

const TAGS = 1000;
const RECORDS = 3_000_000;
const RUNS = 7;

const { device } = new DemoReader({ scene: 'warehouse', tags: TAGS });

/** Made beforehand, so that the server costs both sides the same next to nothing. */
function recordedStream() {
  const writer = new RecordWriter(
    device.source(undefined),
    INVENTORY_FLAG.rssi | INVENTORY_FLAG.framed | INVENTORY_FLAG.continuous,
  );
  const parts = [];
  for (let record = 0; record < RECORDS; record++) {
    const tag = device.scene.tags[device.random.below(TAGS)];
    writer.add({
      tag,
      id: tag.id,
      port: device.random.below(4),
      rssiDbm: device.random.between(-75, -35),
      timeMs: 1.7e12 + record,
      frequencyKhz: 0,
    });
    if (record % 10_000 === 9999) parts.push(writer.take());
  }
  return Buffer.concat([...parts, resultAttribute(0)]);
}

async function listen(onConnection) {
  const server = createServer({ noDelay: true }, (socket) =>
    onConnection(socket.on('error', () => undefined)),
  ).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function timed(args) {
  const startMs = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  await once(child, 'close');
  return { seconds: (performance.now() - startMs) / 1000, output: Buffer.concat(chunks).toString() };
}

runBenchmark(async () => {
  const stream = recordedStream();
  const drainPort = await listen((socket) => socket.end(stream));
  const readerPort = await listen((socket) => {
    const reply = (frame) => {
      if (frame.command !== COMMANDS.Inventory.code) return socket.write(answer(device, frame).reply);
      socket.write(encodeFrame('reply', frame.id, frame.command));
      return socket.write(stream);
    };
    const framer = new Framer('request', {
      frame: reply,
      attribute: () => undefined,
      noise: () => undefined,
    });
    socket.on('data', (bytes) => framer.push(bytes));
  });

  const drain = `let n = 0; require('net').connect(${drainPort}, '127.0.0.1').on('data', (b) => (n += b.length)).on('end', () => console.log(n))`;
  const seconds = { drain: [], ours: [] };
  for (let run = 0; run < RUNS; run++) {
    const drained = await timed(['-e', drain]);
    if (Number(drained.output) !== stream.length) throw new Error('The drain missed bytes.');
    const ours = await timed([
      READPOINT,
      'inventory',
      `tcp://127.0.0.1:${readerPort}`,
      '--seconds',
      '600',
      '--json',
    ]);
    const lines = ours.output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const reads = lines.reduce((sum, line) => sum + line.reads, 0);
    if (lines.length !== TAGS || reads !== RECORDS)
      throw new Error(`Counted ${reads} reads of ${lines.length} tags.`);
    seconds.drain.push(drained.seconds);
    seconds.ours.push(ours.seconds);
  }

  const [drainSeconds, ourSeconds] = [percentile(seconds.drain, 50), percentile(seconds.ours, 50)];
  const share = (100 * drainSeconds) / ourSeconds;
  console.log(
    `${RECORDS} records of ${TAGS} tags, ${Math.round(stream.length / 1e6)} MB; median of ${RUNS} runs`,
  );
  console.log(`drain: ${drainSeconds.toFixed(2)} s`);
  console.log(
    `readpoint inventory: ${ourSeconds.toFixed(2)} s, ${(RECORDS / ourSeconds / 1e6).toFixed(2)} million reads a second`,
  );
  console.log(`share of the drain's rate: ${share.toFixed(1)} % (${verdict(share >= 15, 'at least 15 %')})`);
});
