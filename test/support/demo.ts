import { onTestFinished } from 'vitest';
import { Reader, type ReaderOptions } from '../../electron/driver';
import { DemoReader, type DemoOptions } from '../../electron/simulator/demo-reader';
import { demoTransport } from '../../electron/simulator/demo-transport';
import { Gen2Tag } from '../../electron/simulator/tags/gen2-tag';

/** A demo reader that takes no air time unless asked to, and is switched off when the test ends. */
export function createDemo(options: DemoOptions = {}) {
  const demo = new DemoReader({ pace: 'unlimited', ...options });
  onTestFinished(() => demo.dispose());
  return demo;
}

/**
 * A demo reader with the driver plugged in. Call it inside a test. It waits for no timer, so it works under fake time.
 * `tags` are the scene's Gen2 tags as they really are, to check against what the driver was told.
 */
export function connectDemo(options: DemoOptions = {}, readerOptions: ReaderOptions = {}) {
  const demo = createDemo(options);
  const reader = new Reader(demoTransport(demo), readerOptions);
  const tags = demo.device.scene.tags.filter((tag) => tag instanceof Gen2Tag);
  return { demo, reader, source: reader.source(), tags };
}
