import { onTestFinished } from 'vitest';
import { InventoryService } from '../../electron/services/inventory/inventory-service';
import { ReaderHub } from '../../electron/services/readers/hub';
import { WireLog } from '../../electron/services/readers/wire-log';
// Loaded here, since fake time cannot wait for the hub's own import of them.
import '../../electron/simulator/demo-reader';
import '../../electron/simulator/demo-transport';
import { DEFAULT_INVENTORY_OPTIONS } from '../../shared/inventory';
import { pass } from './fake-time';

/** Runs fake time until the promise settles, letting real input and output through in between. */
export async function settled<T>(promise: Promise<T>, limitMs = 120_000): Promise<T> {
  let isSettled = false;
  const settle = () => (isSettled = true);
  promise.then(settle, settle);
  for (let waitedMs = 0; waitedMs < limitMs; waitedMs += 10) {
    await pass(0);
    if (isSettled) return promise;
    await pass(10);
  }
  throw new Error('It is still waiting.');
}

/** The reader services over one demo reader, under fake time. */
export async function connectedHub(address = 'demo', demoOptions = {}) {
  const wireLog = new WireLog();
  const hub = new ReaderHub({ wireLog });
  const inventory = new InventoryService(hub);
  const session = await settled(hub.connect(address, demoOptions));
  const demo = session.builtInDemo;
  onTestFinished(() => hub.sessions.forEach((open) => open.demo?.dispose()));
  const start = (options = {}) => settled(inventory.start({ ...DEFAULT_INVENTORY_OPTIONS, ...options }));
  return { hub, wireLog, inventory, session, demo, start, stop: () => settled(inventory.stop()) };
}
