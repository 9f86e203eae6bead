// A demo reader on loopback, whose field the test fills by hand. Over TCP the studio runs the real job.
/* oxlint-disable no-empty-pattern */
import { DemoReader } from '../../electron/simulator/demo-reader';
import { onBench } from '../../electron/simulator/scenes/scene-kit';
import { serveDemoReader } from '../../electron/simulator/server';
import type { DemoChip } from '../../electron/simulator/tags/tag-factory';
import { test as base } from '../e2e/fixtures';

async function serveEmptyField(model: string) {
  const demo = new DemoReader({ scene: 'tray', model, tags: 1 });
  const { factory, random, scene } = demo.device;
  const server = await serveDemoReader(demo, 0);
  /** These tags are in the field from now on, and no others. */
  const present = (...tags) => void scene.tags.splice(0, Infinity, ...tags);
  present();
  return {
    address: `tcp://127.0.0.1:${server.port}`,
    demo,
    present,
    /** Blank unless an EPC is given. */
    label: (chip: DemoChip = 'Monza 4QT', epc?: string) =>
      onBench(epc ? factory.make(chip, epc) : factory.makeBlank(chip), random),
    stop: () => server.close().then(() => demo.dispose()),
  };
}

export const test = base.extend<{ serveReader: typeof serveEmptyField }>({
  async serveReader({}, provide) {
    const served = [];
    await provide(async (model) => served[served.push(await serveEmptyField(model)) - 1]);
    await Promise.all(served.map((reader) => reader.stop()));
  },
});
