// Real sockets on loopback, and the real serialport module on socat pseudo-terminals.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { connect, openSerial } from '../../../electron/driver';
import { classifyOpenFailure } from '../../../electron/driver/transport/serial';
import { DemoReader } from '../../../electron/simulator/demo-reader';
import { Random } from '../../../electron/simulator/random';
import { serveDemoReader } from '../../../electron/simulator/server';

const PATIENTLY = { timeout: 60_000 };

async function servedDemo({ onTestFinished }, options = {}) {
  const demo = new DemoReader({ scene: 'tray', tags: 3, ...options });
  const server = await serveDemoReader(demo, 0);
  onTestFinished(() => server.close().then(() => demo.dispose()));
  return { demo, port: server.port };
}

async function served({ onTestFinished }, onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => socket.destroy()).resume()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A serial port whose far end is the TCP port. */
async function pseudoTerminal({ onTestFinished }, port) {
  const folder = mkdtempSync(join(tmpdir(), 'readpoint-pty-'));
  const path = join(folder, 'port');
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${port},nodelay`], {
    stdio: 'ignore',
  });
  const unplug = () => socat.kill('SIGKILL');
  onTestFinished(() => {
    unplug();
    rmSync(folder, { recursive: true, force: true });
  });
  await vi.waitUntil(() => existsSync(path), PATIENTLY);
  return { address: `serial:${path}`, path, unplug };
}

const LINKS = {
  TCP: async (_context, port) => ({ address: `tcp://127.0.0.1:${port}` }),
  ...(process.platform === 'linux' && { serial: pseudoTerminal }),
};

describe.concurrent.each(Object.entries(LINKS))('over %s', (_, linkTo) => {
  test('it identifies, streams, writes and reads, and can connect again after closing', async (context) => {
    const { demo, port } = await servedDemo(context);
    const { address } = await linkTo(context, port);
    const { reader, identity } = await connect(address);
    expect(identity.model).toBe('DEMO');
    const tids = new Set<string>();
    await reader
      .source()
      .startInventory({ tid: true, onReads: (reads) => reads.forEach(({ tid }) => tids.add(tid!)) });
    await vi.waitUntil(() => tids.size === 3, PATIENTLY);

    // Bytes that a terminal would take for line ends, flow control and an interrupt, and the abort byte.
    const data = Uint8Array.of(0x0d, 0x0a, 0x11, 0x13, 0x03, 0x04, 0xab, 0xff);
    const target = { mask: { bank: 'tid', data: [...tids][0] } } as const;
    await reader.source().gen2.write(target, { bank: 'user', addressBytes: 0, data });
    await reader.close();
    expect(demo.isStreaming).toBe(false);

    const again = (await connect(address)).reader;
    expect(await again.source().gen2.read(target, { bank: 'user', addressBytes: 0, lengthBytes: 8 })).toEqual(
      data,
    );
    await again.close();
  });

  test('a silent peer gives no-answer', async (context) => {
    const { address } = await linkTo(context, await served(context, () => undefined));
    await expect(connect(address)).rejects.toMatchObject({ code: 'no-answer' });
  });

  test('a peer that speaks something else gives not-a-reader', async (context) => {
    const port = await served(context, (socket) => socket.on('data', () => socket.write('ERROR\r\n')));
    await expect(connect((await linkTo(context, port)).address)).rejects.toMatchObject({
      code: 'not-a-reader',
    });
  });

  test('endless junk gives not-a-reader', async (context) => {
    const random = new Random(5);
    const port = await served(context, (socket) => {
      const timer = setInterval(() => socket.write(random.bytes(100)), 10);
      socket.on('close', () => clearInterval(timer));
    });
    await expect(connect((await linkTo(context, port)).address)).rejects.toMatchObject({
      code: 'not-a-reader',
    });
  });

  test('a cable pulled in mid-stream ends the stream, and the next connection stops the reader', async (context) => {
    const { demo, port } = await servedDemo(context, { pace: 20_000 });
    const { address, unplug = () => demo.inject('drop-link') } = await linkTo(context, port);
    const { reader } = await connect(address);
    let isPulled = false;
    const stream = await reader.source().startInventory({
      onReads() {
        if (isPulled) return;
        isPulled = true;
        unplug();
        // Busy meanwhile, so that the driver finds the port gone when it next reads, not while it waits.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      },
    });
    expect(await stream.done).toMatchObject({ reason: 'failed', error: { code: 'link-lost' } });
    expect(demo.isStreaming).toBe(true);

    const again = await connect((await linkTo(context, port)).address);
    expect([again.identity.model, demo.isStreaming]).toEqual(['DEMO', false]);
    await again.reader.close();
  });
});

test('a TCP port where nothing listens gives nothing-there', async () => {
  const server = await serveDemoReader(new DemoReader({ tags: 0 }), 0);
  await server.close();
  await expect(connect(`tcp://127.0.0.1:${server.port}`)).rejects.toMatchObject({ code: 'nothing-there' });
});

describe.runIf(process.platform === 'linux').concurrent('a serial port', () => {
  test('that does not exist gives port-missing', async () => {
    await expect(connect(`serial:${join(tmpdir(), 'readpoint-no-such-port')}`)).rejects.toMatchObject({
      code: 'port-missing',
    });
  });

  test('in use gives port-busy, and opens once it is free', async (context) => {
    const { address, path } = await pseudoTerminal(context, (await servedDemo(context)).port);
    const otherProgram = await openSerial(path, 115_200);
    await expect(connect(address)).rejects.toMatchObject({ code: 'port-busy' });
    await otherProgram.close();
    const { reader, baud } = await connect(`${address}?baud=57600`);
    expect(baud).toBe(57_600);
    await reader.close();
  });

  test('is tried at 921600 baud when nothing answers at 115200', async (context) => {
    // A pseudo-terminal has no speed, so the reader is deaf until the second attempt's abort byte.
    const demo = new DemoReader({ tags: 0 });
    const port = await served(context, (socket) => {
      const host = {
        send: (bytes) => socket.write(bytes),
        isKeepingUp: () => true,
        drop: () => socket.destroy(),
      };
      let aborts = 0;
      demo.attach(host);
      socket.on('data', (bytes) => (aborts += Number(bytes.includes(0xab))) > 1 && demo.receive(host, bytes));
    });
    const { reader, baud } = await connect((await pseudoTerminal(context, port)).address);
    expect(baud).toBe(921_600);
    await reader.close();
  });
});

// Permissions do not bind the root user that tests may run as, and two of these come from other systems.
test.each([
  ['Error: Permission denied, cannot open /dev/ttyUSB0', 'port-denied'],
  ['Opening COM3: Access denied', 'port-busy'],
  ['Opening COM3: File not found', 'port-missing'],
])('"%s" is understood as %s', (message, code) => {
  expect(classifyOpenFailure(message)).toBe(code);
});
