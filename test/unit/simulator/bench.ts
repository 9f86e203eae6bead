import { toHex, type Bank } from '../../../electron/driver';
import type { DemoReader, DemoOptions } from '../../../electron/simulator/demo-reader';
import { demoTransport } from '../../../electron/simulator/demo-transport';
import type { DemoChip } from '../../../electron/simulator/tags/tag-factory';
import { connectDemo } from '../../support/demo';
import { pass } from '../../support/fake-time';
import { hex } from '../../support/wire-bytes';

export const EPC = '303400000000000000000001';
export const PASSWORD = 0x11223344;

/** The result code that the reader answers a call with. */
export function resultOf(call: Promise<unknown>): Promise<number> {
  return call.then(
    () => 0,
    (error) => error.resultCode ?? Promise.reject(error),
  );
}

/** One tag alone before Ant0. The shorthands address it by whatever id it has at the time. */
export function oneTag<Chip extends DemoChip>(chip: Chip, options: DemoOptions = {}) {
  const connected = connectDemo({ scene: 'tray', tags: 0, ...options });
  const { demo, source } = connected;
  const tag = demo.device.factory.make(chip, EPC);
  demo.device.scene.tags.push(tag);
  return {
    ...connected,
    tag,
    read: (bank: Bank, addressBytes, lengthBytes, password?) =>
      source.gen2.read(tag.id, { bank, addressBytes, lengthBytes, password }).then(toHex),
    write: (bank: Bank, addressBytes, data, password?) =>
      resultOf(source.gen2.write(tag.id, { bank, addressBytes, data, password })),
    lock: (payload, password?) => resultOf(source.gen2.lock(tag.id, { payload, password })),
    kill: (killPassword) => resultOf(source.gen2.kill(tag.id, { killPassword })),
    ids: async (inventory = {}) => (await source.inventory(inventory)).map(({ id }) => id),
  };
}

/** A cable without the driver: sends hex, lets fake time pass, and returns what came back. */
export function rawHost(demo: DemoReader) {
  const transport = demoTransport(demo);
  let received = '';
  transport.listen({ data: (bytes) => (received += hex(bytes)), lost: () => undefined });
  return async (request: string, waitMs = 0) => {
    received = '';
    transport.write(Buffer.from(request, 'hex'));
    await pass(waitMs);
    return received;
  };
}
