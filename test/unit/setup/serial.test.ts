// A pseudo-terminal has no speed, so here the port is a stand-in that hears the reader only at the reader's speed.
import { expect, it, vi } from 'vitest';
import { changeSerial } from '../../../electron/services/setup/serial-change';
import { SetupService } from '../../../electron/services/setup/setup-service';
import { Studio } from '../../../electron/services/studio';
import { demoTransport } from '../../../electron/simulator/demo-transport';
import { openSerial } from '../../../electron/driver/transport/serial';
import { createDemo } from '../../support/demo';
import { withFakeTime } from '../../support/fake-time';
import { settled } from '../../support/hub';
import { scratchFolder } from '../files/scratch';
import { failure } from './bench';

vi.mock('../../../electron/driver/transport/serial', () => ({
  openSerial: vi.fn(),
  listSerialPorts: async () => [],
}));
withFakeTime();

const FASTER = { baud: 460800, dataBits: 8, stopBits: 1, parity: 'none', flowControl: 'none' };

async function onSerialLink(speedOf) {
  const [demo, deaf] = [createDemo(), createDemo()];
  deaf.inject('silence', { durationMs: Infinity });
  openSerial.mockImplementation(async (_path, baud) =>
    demoTransport(baud === speedOf(demo.device.settings.serial.baud) ? demo : deaf),
  );
  const studio = new Studio({ dataDir: scratchFolder() });
  const service = new SetupService(studio);
  const session = await settled(studio.readers.connect('serial:stand-in'));
  const change = async (serial) => {
    const result = await settled(changeSerial(service.of(session.id), studio.preferences, serial)).catch(
      (error) => error,
    );
    const { link, address } = session.status;
    await settled(studio.close());
    return { result, link, address, recent: studio.preferences.values.recentReaders[0].address };
  };
  return { demo, change };
}

it.each([false, true])(
  'follows the reader to its new speed, and remembers it (answer lost: %s)',
  async (isLost) => {
    const { demo, change } = await onSerialLink((baud) => baud);
    if (isLost) demo.inject('silence', { command: 'SetRS232', durationMs: 100 });
    const address = 'serial:stand-in?baud=460800';
    expect(await change(FASTER)).toEqual({
      result: expect.stringContaining('has followed'),
      link: 'connected',
      address,
      recent: address,
    });
  },
);

it('goes back to a reader that keeps its speed until a restart', async () => {
  const { change } = await onSerialLink(() => 115200);
  expect(await change(FASTER)).toMatchObject({
    result: expect.stringContaining('still answers at 115200'),
    link: 'connected',
  });
});

it('says how to recover a reader that answers at neither', async () => {
  const { change } = await onSerialLink((baud) => (baud === 115200 ? baud : 0));
  expect((await change(FASTER)).result).toMatchObject({
    code: 'serial-lost',
    nextStep: expect.stringMatching(/460800.*115200/),
  });
});

it('refuses settings that the studio could not speak', async () => {
  const { demo, change } = await onSerialLink((baud) => baud);
  expect((await change({ ...FASTER, parity: 'even' })).result).toEqual(failure('serial-framing'));
  expect(demo.device.settings.serial).toMatchObject({ baud: 115200, parity: 0 });
});
