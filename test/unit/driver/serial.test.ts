// A stand-in for serialport, for what pseudo-terminals lack: speeds, control lines and USB ids.
import { Duplex } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect, listSerialPorts, openSerial } from '../../../electron/driver';
import { demoTransport } from '../../../electron/simulator/demo-transport';
import { createDemo } from '../../support/demo';
import { withFakeTime } from '../../support/fake-time';
import { settled } from '../../support/hub';

const bench = vi.hoisted(() => ({ listed: [], lines: [], plugIn: (_baud) => undefined }));
vi.mock('serialport', () => ({
  SerialPort: class extends Duplex {
    static list = async () => bench.listed;
    constructor({ baudRate }) {
      super();
      this.cable = bench.plugIn(baudRate);
      this.cable?.listen({ data: (bytes) => this.push(bytes), lost: () => undefined });
    }
    open = (done) => done();
    close = (done) => void Promise.resolve(this.cable?.close()).then(done);
    drain = () => undefined;
    set = (lines, done) => done(void bench.lines.push(lines));
    _read() {}
    _write(bytes, _encoding, done) {
      done(this.cable?.write(bytes));
    }
  },
}));
await import('serialport');
withFakeTime();

test.each([
  ['win32', [{ rts: true, dtr: true }]],
  ['linux', []],
])('on %s, opening a port sets these lines: %j', async (platform, lines) => {
  const { platform: own } = process;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: own }));
  bench.lines = [];
  await (await openSerial('COM3', 115_200)).close();
  expect(bench.lines).toEqual(lines);
});

test('ports are marked and sorted by both halves of their USB id', async () => {
  bench.listed = [
    { path: 'gadget', vendorId: '0525', productId: 'a4a2' },
    { path: 'bridge', vendorId: '0403', productId: '6001' },
    { path: 'hex', vendorId: '0525', productId: 'A4A7' },
    { path: 'built-in' },
  ];
  expect((await listSerialPorts()).map((port) => [port.path, port.likelyReader, port.likelyModel])).toEqual([
    ['hex', true, 'R1290I Hex'],
    ['bridge', true, undefined],
    ['built-in', false, undefined],
    ['gadget', false, undefined],
  ]);
});

test.each([
  [115_200, 'kind', 200],
  [921_600, 'kind', 2000],
  [115_200, 'slow-replies:8000', 30_000],
  [921_600, 'slow-replies:8000', 42_000],
])('a reader at %i baud that is %s is found within %i ms', async (speed, temperament, limitMs) => {
  const demo = createDemo({ temperament });
  bench.plugIn = (baud) => (baud === speed ? demoTransport(demo) : undefined);
  expect((await settled(connect('serial:COM3'), limitMs)).baud).toBe(speed);
});

test('a silent port names the profile as a possible cause', async () => {
  bench.plugIn = () => undefined;
  await expect(settled(connect('serial:COM3'), 28_000)).rejects.toMatchObject({
    code: 'no-answer',
    nextStep: expect.stringContaining('EASY2READ'),
  });
});
